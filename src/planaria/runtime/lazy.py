"""Import a package's public names on first use, so that a command pays only for what it needs."""

import sys
from collections.abc import Callable, Mapping, Sequence
from importlib import import_module


def lazy_names(
    package: str, homes: Mapping[str, Sequence[str]]
) -> tuple[Callable[[str], object], Callable[[], list[str]]]:
    """Return the package's `__getattr__` and `__dir__`.

    `homes` lists the names that each module below `planaria` defines. A public name that it leaves
    out is a subpackage.
    """
    namespace = vars(sys.modules[package])
    home_of = {name: home for home, names in homes.items() for name in names}

    def load(name: str) -> object:
        if name not in namespace["__all__"]:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        if name not in home_of:
            return import_module(f"{package}.{name}")
        namespace[name] = getattr(import_module(f"planaria.{home_of[name]}"), name)
        return namespace[name]

    return load, lambda: list(namespace["__all__"])
