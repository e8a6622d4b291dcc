"""Find the kernels that Python calls. The others exist in a wheel only inside their callers."""

import ast
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

import planaria
from planaria.runtime.kernel import Kernel
from planaria.runtime.signatures import Group, signatures_of


class Entry(NamedTuple):
    """One version of a kernel: that for integers or that for floats, if it takes `Numbers`."""

    module: str
    name: str
    version: int

    @property
    def kernel(self) -> Kernel[..., Any]:
        found: Kernel[..., Any] = getattr(import_module(self.module), self.name)
        return found

    @property
    def signature(self) -> Group:
        return signatures_of(self.kernel.function)[self.version]


def find_entries() -> list[Entry]:
    """List every kernel that is named outside all kernels, sorted by module."""
    root = Path(planaria.__file__).parent
    trees = {
        ".".join(path.relative_to(root.parent).with_suffix("").parts).removesuffix(".__init__"): (
            ast.parse(path.read_bytes())
        )
        for path in root.rglob("*.py")
    }
    homes: dict[str, list[str]] = {}
    for module, tree in trees.items():
        for name in (node.name for node in tree.body if _is_kernel(node)):  # type: ignore[attr-defined]
            homes.setdefault(name, []).append(module)
    called = {place for module, tree in trees.items() for place in _named(module, tree, homes)}
    return [
        Entry(module, name, version)
        for module, name in sorted(called)
        for version in range(len(signatures_of(Entry(module, name, 0).kernel.function)))
    ]


def _is_kernel(node: ast.stmt) -> bool:
    decorators = getattr(node, "decorator_list", ())
    return any(ast.unparse(each).partition("(")[0] == "kernel" for each in decorators)


def _named(module: str, tree: ast.Module, homes: dict[str, list[str]]) -> Iterator[tuple[str, str]]:
    """Yield the kernels that the plain Python of a module names, as ``name`` or ``module.name``."""
    imported = {
        alias.asname or alias.name: (node.module, alias.name)
        for node in ast.walk(tree)
        if isinstance(node, ast.ImportFrom) and node.module and node.module.startswith("planaria")
        for alias in node.names
    }
    plain = (node for top in tree.body if not _is_kernel(top) for node in ast.walk(top))
    for node in plain:
        if isinstance(node, ast.Name):
            source, name = imported.get(node.id, (module, node.id))
        elif isinstance(node, ast.Attribute) and getattr(node.value, "id", None) in imported:
            source, name = ".".join(imported[ast.unparse(node.value)]), node.attr
        else:
            continue
        if name in homes and isinstance(found := _lookup(source, name), Kernel):
            yield found.function.__module__, name


def _lookup(source: str, name: str) -> object:
    """Follow a name through the modules that pass it on. `source` may also be a class."""
    try:
        return getattr(import_module(source), name, None)
    except ModuleNotFoundError as error:
        if error.name != source:
            raise
        return None
