"""What the annotations of a kernel declare: the types for which its machine code is built."""

from collections.abc import Callable
from typing import Any, NamedTuple, get_args, get_origin, get_type_hints

# In place of a dtype: int64 in one version of a kernel, and float64 in another.
EITHER = "either"
IS_SIZE = "size"


class Declared(NamedTuple):
    """The type of an array or, with rank 0, of a scalar."""

    dtype: str
    rank: int


class Group(NamedTuple):
    """The type of a tuple. Its `kind` is `tuple` itself, or a class of named tuples."""

    kind: type
    members: "tuple[Declared | Group, ...]"


_SCALARS = {int: Declared("int64", 0), float: Declared("float64", 0), bool: Declared("bool", 0)}


def signatures_of(function: Callable[..., Any]) -> list[Group]:
    """Return the types of the arguments: once, or twice if the kernel takes `Numbers`."""
    annotations = _annotations(function)
    try:
        versions = [_group(tuple, annotations, number) for number in ("int64", "float64")]
    except TypeError as error:
        raise TypeError(f"{function.__module__}.{function.__name__}: {error}") from None
    return list(dict.fromkeys(versions))


def size_places(function: Callable[..., Any]) -> list[int]:
    """Return which arguments are declared as a `Size`."""
    return [i for i, each in enumerate(_annotations(function)) if IS_SIZE in get_args(each)]


def _annotations(function: Callable[..., Any]) -> list[Any]:
    hints, code = get_type_hints(function, include_extras=True), function.__code__
    return [hints.get(name) for name in code.co_varnames[: code.co_argcount]]


def _group(kind: type, annotations: Any, number: str) -> Group:
    return Group(kind, tuple(_declared(each, number) for each in annotations))


def _declared(annotation: Any, number: str) -> Declared | Group:
    for note in getattr(annotation, "__metadata__", ()):
        if isinstance(note, Declared):
            return note._replace(dtype=number) if note.dtype == EITHER else note
    if get_origin(annotation) is tuple:
        return _group(tuple, get_args(annotation), number)
    if hasattr(annotation, "_fields"):
        return _group(annotation, get_type_hints(annotation, include_extras=True).values(), number)
    if annotation in _SCALARS:
        return _SCALARS[annotation]
    raise TypeError(f"{annotation} is none of the types of planaria.runtime.arrays")
