"""The C compiler, through setuptools, which knows that of each platform."""

import os
import sys
import tempfile
from pathlib import Path

from setuptools import Distribution, Extension

# One wheel serves this version of Python and all later ones.
LIMITED_API, WHEEL_TAG = "0x030B0000", "cp311-abi3"

# "compiled" fails rather than make a wheel without machine code, and "source" makes none.
WANTED = os.environ.get("PLANARIA_BUILD", "")


def should_compile() -> bool:
    """Tell whether machine code is wanted and, unless it is required, whether it can be linked."""
    if WANTED not in ("", "compiled", "source"):
        raise ValueError(f'PLANARIA_BUILD is "compiled" or "source", not {WANTED!r}')
    if WANTED:
        return WANTED == "compiled"
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "probe.c")
        source.write_text("#include <Python.h>\nPyMODINIT_FUNC PyInit_probe(void) { return 0; }\n")
        try:
            link("probe", source, [], [], Path(folder))
        except Exception as error:  # Each platform's compiler is missing in its own way.
            print(f"planaria: cannot build an extension module: {error}", file=sys.stderr)
            return False
    return sys.maxsize > 2**32


def link(name: str, source: Path, includes: list[Path], objects: list[Path], folder: Path) -> Path:
    """Build an extension module somewhere inside the folder, and return its file."""
    extension = Extension(
        name,
        [str(source)],
        include_dirs=[str(each) for each in includes],
        define_macros=[("Py_LIMITED_API", LIMITED_API)],
        libraries=[] if sys.platform == "win32" else ["m"],
        extra_objects=[str(each) for each in objects],
        extra_compile_args=[] if sys.platform == "win32" else ["-g0"],
        py_limited_api=True,
    )
    command = Distribution({"ext_modules": [extension]}).get_command_obj("build_ext")
    command.build_lib, command.build_temp, command.force = str(folder), str(folder / "temp"), True
    command.ensure_finalized()
    command.run()
    return Path(command.get_ext_fullpath(name))
