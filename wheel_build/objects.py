"""Have Numba compile one kernel into an object file, with an entry that `kernels.c` can call.

Every entry has one C type. It reads the arguments from an array of 64-bit words, in the order in
which Numba passes them, and writes the result to another. An array takes a word for each of: the
owner of its memory, its Python object, its size, its item size, its data, each length and each
stride. A *format* spells the types, for `kernels.c`:

    format = scalar | array | "(" format... ")" | "<" format... ">" | "-"

A scalar is the letter of its dtype, and an array is its rank and that letter. Angle brackets stand
for the next of the result's named tuples, and "-" for None.
"""

import functools
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numba
import numpy as np
from llvmlite import binding, ir
from numba import types

import planaria.runtime.compiler  # noqa: F401  It tells Numba how kernels call each other.
from planaria.runtime.signatures import Declared, Group
from planaria.runtime.tuning import callee_of
from wheel_build.entries import Entry

_LETTERS = {
    "bool": "b",
    "uint8": "B",
    "int32": "i",
    "uint32": "I",
    "int64": "l",
    "float32": "f",
    "float64": "d",
}
_WORD, _POINTER = ir.IntType(64), ir.IntType(8).as_pointer()


class Formats(NamedTuple):
    """What a caller must know about an object file. It is saved beside it."""

    arguments: str
    result: str
    classes: list[str]
    words: int

    @classmethod
    def of(cls, path: Path) -> "Formats":
        return cls(*json.loads(path.with_suffix(".json").read_text()))


def compile_entry(entry: Entry, path: Path) -> None:
    """Write the object file, for the processor that Numba is set to. Its stem names the entry."""
    dispatcher, arguments = callee_of(entry.kernel), tuple(_numba_type(entry.signature))
    dispatcher.compile(arguments)
    compiled = dispatcher.overloads[arguments]
    result = compiled.signature.return_type
    function_type = compiled.target_context.call_conv.get_function_type(result, arguments)
    module = binding.parse_assembly(dispatcher.inspect_llvm(arguments))
    caller, words = _entry_module(path.stem, compiled.fndesc.llvm_func_name, function_type)
    caller.triple, caller.data_layout = module.triple, module.data_layout
    module.link_in(binding.parse_assembly(str(caller)))
    _keep_only(module, path.stem)
    classes: list[str] = []
    spelled = "".join(_format(each, None) for each in arguments)
    formats = Formats(spelled, _format(result, classes), classes, words)
    path.write_bytes(_machine().emit_object(module))
    path.with_suffix(".json").write_text(json.dumps(formats))


def _numba_type(declared: Declared | Group) -> Any:
    if isinstance(declared, Group):
        members = [_numba_type(each) for each in declared.members]
        return types.BaseTuple.from_types(members, declared.kind)
    scalar = numba.from_dtype(np.dtype(declared.dtype))
    return types.Array(scalar, declared.rank, "C") if declared.rank else scalar


def _format(kind: Any, classes: list[str] | None) -> str:
    """Spell a type. Where `classes` is given, the names of its named tuples are added to it."""
    kind = types.unliteral(kind)
    if isinstance(kind, types.BaseTuple):
        brackets = "({})"
        if classes is not None and isinstance(kind, types.BaseNamedTuple):
            classes.append(f"{kind.instance_class.__module__}.{kind.instance_class.__name__}")
            brackets = "<{}>"
        return brackets.format("".join(_format(each, classes) for each in kind))
    if isinstance(kind, types.Array):
        return f"{kind.ndim}{_LETTERS[kind.dtype.name]}"
    return "-" if kind == types.none else _LETTERS[kind.name]


def _entry_module(symbol: str, callee_name: str, callee_type: Any) -> tuple[Any, int]:
    """Return the module that holds the entry, and the most words that it reads or writes."""
    module = ir.Module()
    result_type, failure_type, *argument_types = callee_type.args
    own_type = ir.FunctionType(
        callee_type.return_type, [_WORD.as_pointer(), failure_type, _WORD.as_pointer()]
    )
    entry = ir.Function(module, own_type, symbol)
    results, failure, arguments = entry.args
    builder = ir.IRBuilder(entry.append_basic_block())
    loaded = []
    for place, kind in enumerate(argument_types):
        word = builder.load(builder.gep(arguments, [_WORD(place)]))
        if isinstance(kind, ir.PointerType):
            loaded.append(builder.inttoptr(word, kind))
        elif isinstance(kind, ir.IntType):
            loaded.append(builder.trunc(word, kind))
        else:
            loaded.append(builder.bitcast(word, kind))
    result = builder.alloca(result_type.pointee)
    builder.store(result_type.pointee(None), result)
    status = builder.call(ir.Function(module, callee_type, callee_name), [result, failure, *loaded])
    words = list(_words(builder, builder.load(result)))
    for place, word in enumerate(words):
        builder.store(word, builder.gep(results, [_WORD(place)]))
    builder.ret(status)
    return module, max(len(words), len(loaded))


def _words(builder: Any, value: Any) -> Iterator[Any]:
    if isinstance(value.type, ir.Aggregate):
        for place in range(len(value.type.elements)):
            yield from _words(builder, builder.extract_value(value, place))
    elif isinstance(value.type, ir.PointerType):
        yield builder.ptrtoint(value, _WORD)
    elif isinstance(value.type, ir.IntType):
        yield builder.zext(value, _WORD)
    else:
        yield builder.bitcast(value, _WORD)


def _keep_only(module: Any, symbol: str) -> None:
    """Hide all else, so that the objects cannot clash, and drop what is not used."""
    for each in (*module.functions, *module.global_variables):
        if not each.is_declaration and each.name != symbol:
            each.linkage = "internal"
    module.get_function(symbol).visibility = "hidden"
    passes = binding.create_new_module_pass_manager()
    passes.add_global_opt_pass()
    passes.add_dead_arg_elimination_pass()
    passes.add_global_dead_code_eliminate_pass()
    options = binding.create_pipeline_tuning_options(speed_level=3)
    passes.run(module, binding.create_pass_builder(_machine(), options))
    module.verify()


@functools.cache
def _machine() -> Any:
    target = binding.Target.from_triple(binding.get_process_triple())
    return target.create_target_machine(
        cpu=numba.config.CPU_NAME, opt=3, reloc="pic", codemodel="default"
    )
