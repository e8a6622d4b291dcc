"""Hash all that the machine code of a kernel depends on, so that no cache of it goes stale."""

import hashlib
from collections.abc import Iterator
from types import CodeType, ModuleType
from typing import Any

import numpy as np

from planaria.runtime.hints import Hint
from planaria.runtime.kernel import Kernel


def reached_from(kernel: Kernel[..., Any]) -> list[Kernel[..., Any]]:
    """Return a kernel and all that it calls, directly or not."""
    reached = [kernel]
    for each in reached:
        for part in _ingredients(each.function.__code__, each.function.__globals__):
            if isinstance(part, Kernel) and part not in reached:
                reached.append(part)
    return reached


def fingerprint(kernel: Kernel[..., Any], settings: object) -> str:
    """Hash the kernel, its callees and their constants, with the compiler's `settings`."""
    digest = hashlib.sha256(repr(settings).encode())
    for each in reached_from(kernel):
        digest.update(repr((each.options, each.function.__defaults__)).encode())
        for part in _ingredients(each.function.__code__, each.function.__globals__):
            digest.update(_as_bytes(part))
    return digest.hexdigest()[:12]


def code_of(module: ModuleType) -> str:
    """Hash a module's file. Its loader can read it from a zip archive too."""
    spec: Any = module.__spec__
    return hashlib.sha256(spec.loader.get_data(spec.origin)).hexdigest()


def _ingredients(code: CodeType, namespace: dict[str, Any]) -> Iterator[object]:
    yield code.co_code
    yield code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _ingredients(constant, namespace)
        else:
            yield constant
    for value in (namespace[name] for name in code.co_names if name in namespace):
        if not isinstance(value, ModuleType):
            yield value
        elif value.__name__.startswith("planaria"):
            yield from (vars(value)[name] for name in code.co_names if name in vars(value))


def _as_bytes(value: object) -> bytes:
    if isinstance(value, np.ndarray):
        return value.tobytes()
    if isinstance(value, bytes | str | int | float | tuple | np.generic):
        return repr(value).encode()
    if isinstance(value, Hint):
        return value.name.encode()
    return repr(getattr(value, "_fields", None)).encode()
