"""The build backend: Hatchling's, without its shortcut to a wheel's metadata.

Whether a wheel depends on Numba is known only once it has been built.
"""

from hatchling.build import (
    build_editable,
    build_sdist,
    build_wheel,
    get_requires_for_build_editable,
    get_requires_for_build_sdist,
)
from hatchling.build import get_requires_for_build_wheel as _hatchling_requires

from wheel_build.toolchain import should_compile

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_editable",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
]

# `objects` and `kernels.c` know how this series of Numba calls functions and lays out arrays.
_COMPILER = ["numba==0.68.*", "numpy>=2.0"]


def get_requires_for_build_wheel(config_settings: dict[str, str] | None = None) -> list[str]:
    """Fetch Numba for the build only if there is a C compiler to link what it makes."""
    return [*_hatchling_requires(config_settings), *(_COMPILER if should_compile() else ())]
