"""Hatchling's hooks: put the machine code into the wheel, or else make it depend on Numba."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface

from wheel_build.toolchain import WANTED, WHEEL_TAG, should_compile


class Dependencies(MetadataHookInterface):
    """The list is declared dynamic, so that no installer takes it for complete."""

    def update(self, metadata: dict[str, Any]) -> None:
        metadata["dependencies"] = self.config["dependencies"]


class MachineCode(BuildHookInterface):  # type: ignore[type-arg]
    """An editable install gets none, since it would go stale with the first edit."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._folder = tempfile.TemporaryDirectory()
        module = self._compile() if version == "standard" and should_compile() else None
        if module is None:
            build_data["dependencies"] += self.config["otherwise"]
            return
        build_data["force_include"][str(module)] = f"planaria/{module.name}"
        platform = self.build_config.builder.get_best_matching_tag().rpartition("-")[2]
        build_data.update(pure_python=False, tag=f"{WHEEL_TAG}-{platform}")

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._folder.cleanup()

    def _compile(self) -> Path | None:
        paths = [str(Path(self.root, "src")), *filter(None, [os.environ.get("PYTHONPATH")])]
        done = subprocess.run(
            [sys.executable, "-m", "wheel_build", self._folder.name],
            cwd=self.root,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(paths)},
            check=WANTED == "compiled",
        )
        if done.returncode:
            print("planaria: the kernels will be compiled on first use instead", file=sys.stderr)
            return None
        return next(Path(self._folder.name).glob("_kernels.*"))
