"""Build the extension module `_kernels` in a folder: ``python -m wheel_build FOLDER``.

With PLANARIA_BUILD_CACHE set to a folder, object files stay there, and a later build compiles only
the kernels that have changed.
"""

import os
import sys
import tempfile
from pathlib import Path

from wheel_build.extension import build_extension

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        objects = Path(os.environ.get("PLANARIA_BUILD_CACHE") or scratch).resolve()
        objects.mkdir(parents=True, exist_ok=True)
        build_extension(objects, Path(scratch), Path(sys.argv[1]))
