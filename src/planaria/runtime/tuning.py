"""How kernels are compiled for speed, in a wheel and on first use, with Numba's private parts."""

import functools
import sys
from typing import Any

import numba
from numba.core import ir
from numba.core.compiler import CompilerBase, DefaultPassBuilder
from numba.core.compiler_machinery import FunctionPass, register_pass
from numba.core.registry import cpu_target
from numba.core.typed_passes import NopythonRewrites

from planaria.runtime import intrinsics
from planaria.runtime.fingerprint import code_of
from planaria.runtime.hints import Hint
from planaria.runtime.kernel import Kernel


@functools.cache
def settings() -> object:
    """Return what the machine code depends on, apart from the kernels."""
    ours = code_of(intrinsics), code_of(sys.modules[__name__])
    return ours, numba.__version__, numba.config.BOUNDSCHECK


def options_of(kernel: Kernel[..., Any]) -> dict[str, object]:
    """Return the arguments of `numba.njit`."""
    inline = kernel.options["inline"]
    return {
        "nogil": True,
        "error_model": "numpy",
        "no_cfunc_wrapper": True,
        "pipeline_class": _Pipeline,
        "forceinline": inline,
        "fastmath": kernel.options["fastmath"],
        # An inline step only borrows its arrays, so it need not count references to them.
        "_nrt": not inline or "np" in kernel.function.__code__.co_names,
    }


def callee_type(callee: Kernel[..., Any] | Hint) -> Any:
    """Return what Numba sees when a kernel calls another, or a hint."""
    if isinstance(callee, Hint):
        return cpu_target.typing_context.resolve_value_type(_intrinsic(callee))
    return numba.typeof(callee_of(callee))


# Numba's types hold intrinsics and dispatchers only weakly, so these two caches keep them alive.
@functools.cache
def _intrinsic(hint: Hint) -> Any:
    made = intrinsics.intrinsic_for(hint.name)
    cpu_target.typing_context.refresh()
    return made


@functools.cache
def callee_of(kernel: Kernel[..., Any]) -> Any:
    """Return the dispatcher of a kernel that is called from machine code.

    It needs no entry from Python, and one version of it serves all integer arguments. Both spare
    much of the time of compiling.
    """
    dispatcher = numba.njit(no_cpython_wrapper=True, **options_of(kernel))(kernel.function)
    specialize = dispatcher.get_call_template

    def specialize_widened(args: Any, kwargs: Any) -> Any:
        return specialize(tuple(map(_widened, args)), kwargs)

    dispatcher.get_call_template = specialize_widened
    return dispatcher


def _widened(argument: Any) -> Any:
    if isinstance(argument, numba.types.Integer) and argument.signed:
        return numba.types.int64
    return numba.types.unliteral(argument)


@register_pass(mutates_CFG=False, analysis_only=False)
class _UnsignedIndices(FunctionPass):  # type: ignore[misc]
    """Take the indices of arrays as unsigned, apart from literals such as ``[-1]``.

    Otherwise each access tests for an index that counts from the end, which costs a search of a
    graph a third of its time. With bounds checks on, a negative index raises `IndexError`.
    """

    _name = "planaria_unsigned_indices"

    def __init__(self) -> None:  # The base class declares this abstract.
        super().__init__()

    def run_pass(self, state: Any) -> bool:
        for access, signature in list(state.calltypes.items()):
            is_access = isinstance(access, ir.SetItem) or getattr(access, "op", "") == "getitem"
            if is_access and signature and isinstance(signature.args[0], numba.types.Array):
                array, index, *value = signature.args
                index = _unsigned(index, state.typemap[access.index.name])
                del state.calltypes[access]
                state.calltypes[access] = signature.replace(args=(array, index, *value))
        return True


def _unsigned(index: Any, given: Any) -> Any:
    if isinstance(index, numba.types.BaseTuple) and isinstance(given, numba.types.BaseTuple):
        return numba.types.BaseTuple.from_types(list(map(_unsigned, index, given)))
    is_variable = isinstance(given, numba.types.Integer) and not hasattr(given, "literal_value")
    return numba.types.uintp if is_variable else index


class _Pipeline(CompilerBase):  # type: ignore[misc]
    def define_pipelines(self) -> list[Any]:
        passes = DefaultPassBuilder.define_nopython_pipeline(self.state)
        passes.add_pass_after(_UnsignedIndices, NopythonRewrites)
        passes.finalize()
        return [passes]
