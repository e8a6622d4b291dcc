"""Find the kernels that Python calls. The others exist in a wheel only inside their callers."""

import ast
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

import planaria
from planaria.runtime.kernel import Kernel
from planaria.runtime.signatures import Group, signatures_of

# A module and a name in it.
Place = tuple[str, str]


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
    kernels = {
        (module, node.name)  # type: ignore[attr-defined]
        for module, tree in trees.items()
        for node in filter(_is_kernel, tree.body)
    }
    imports = {module: _imports(tree) for module, tree in trees.items()}
    called = kernels & {
        _definition(place, imports)
        for module, tree in trees.items()
        for place in _named(module, tree, imports[module])
    }
    return [
        Entry(module, name, version)
        for module, name in sorted(called)
        for version in range(len(signatures_of(Entry(module, name, 0).kernel.function)))
    ]


def _is_kernel(node: ast.stmt) -> bool:
    decorators = getattr(node, "decorator_list", ())
    return any(ast.unparse(each).partition("(")[0] == "kernel" for each in decorators)


def _imports(tree: ast.Module) -> dict[str, Place]:
    return {
        alias.asname or alias.name: (node.module, alias.name)
        for node in ast.walk(tree)
        if isinstance(node, ast.ImportFrom) and node.module and node.module.startswith("planaria")
        for alias in node.names
    }


def _named(module: str, tree: ast.Module, imported: dict[str, Place]) -> Iterator[Place]:
    """Yield what the plain Python of a module names, as ``name`` or ``module.name``."""
    for node in (node for top in tree.body if not _is_kernel(top) for node in ast.walk(top)):
        if isinstance(node, ast.Name):
            yield module, node.id
        elif isinstance(node, ast.Attribute) and getattr(node.value, "id", None) in imported:
            yield ".".join(imported[ast.unparse(node.value)]), node.attr


def _definition(place: Place, imports: dict[str, dict[str, Place]]) -> Place:
    """Follow a name through the modules that pass it on.

    None of them is imported, since the build's environment lacks their dependencies.
    """
    while (earlier := imports.get(place[0], {}).get(place[1], place)) != place:
        place = earlier
    return place
