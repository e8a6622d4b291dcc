"""The former names of modules, which the pickles of version 0.1.0 refer to. Nothing imports this.

A pickle names each class by its module. Importing ``planaria.core.graph`` gives the module that
holds `Graph` today, and so on.
"""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType

_PACKAGES = "planaria.graph", "planaria.runtime", "planaria.containers", "planaria"


class _FormerNames(MetaPathFinder, Loader):
    def find_spec(self, fullname: str, path: object, target: object = None) -> ModuleSpec | None:
        if not fullname.startswith(f"{__name__}."):
            return None
        name = fullname.removeprefix(f"{__name__}.")
        packages = _PACKAGES[-1:] if "." in name else _PACKAGES
        home = next(
            (f"{package}.{name}" for package in packages if find_spec(f"{package}.{name}")), None
        )
        return None if home is None else ModuleSpec(fullname, self, loader_state=home)

    def exec_module(self, module: ModuleType) -> None:
        assert module.__spec__ is not None
        sys.modules[module.__name__] = import_module(module.__spec__.loader_state)


sys.meta_path.insert(0, _FormerNames())
