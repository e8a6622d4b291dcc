"""How kernels are compiled for speed, in a wheel and on first use, with Numba's private parts."""

import functools
import sys
from typing import Any

import numba
from numba.core.registry import cpu_target

from planaria.core import intrinsics
from planaria.core.fingerprint import code_of
from planaria.core.hints import Hint
from planaria.core.kernel import Kernel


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
