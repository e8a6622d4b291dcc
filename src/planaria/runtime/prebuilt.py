"""The machine code that a wheel holds, in the extension module that `wheel_build` makes.

The extension itself checks each argument's dtype, rank and layout. Arguments that do not fit are
handed to `planaria.runtime.fitting` instead of the machine code.
"""

import sys
from collections.abc import Callable
from importlib import import_module
from typing import Any

_extension: Any
try:
    _extension = import_module("planaria._kernels")
except ImportError:
    _extension = None

IS_PRESENT = _extension is not None


def machine_code(function: Callable[..., Any]) -> Callable[..., Any] | None:
    """Return the compiled kernel, or None if only other kernels call it."""
    found = _extension.find(f"{function.__module__}.{function.__name__}")
    if found is None:
        return None
    number, class_names = found
    # The named tuples of a result are defined in modules that the kernel's own has imported.
    places = (name.rpartition(".") for name in class_names.split())
    classes = tuple(getattr(sys.modules[module], name) for module, _, name in places)

    def on_misfit(*args: Any, **kwargs: Any) -> Any:
        from planaria.runtime.fitting import call_fitted

        return call_fitted(function, _extension.bind(number, classes, None), args, kwargs)

    bound: Callable[..., Any] = _extension.bind(number, classes, on_misfit)
    return bound


def describe_install() -> str:
    """Say where the machine code comes from, without loading Numba."""
    from importlib.util import find_spec

    if IS_PRESENT:
        return "compiled in advance"
    if find_spec("numba") is not None:
        return "compiled by Numba on first use"
    return "not compiled, since Numba is missing"
