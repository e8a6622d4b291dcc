"""The console examples of the README and the manual print what they show."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
# These examples need no file or program of the reader's, and are quick.
SELF_CONTAINED = re.compile(r"planaria .*examples/|(echo|printf) |planaria count ")


def examples():
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]:
        blocks = re.findall(r"^```console\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)
        for number, block in enumerate(blocks, 1):
            steps = [step.split("\n", 1) for step in re.split(r"^\$ ", block, flags=re.M)[1:]]
            steps = [step for step in steps if re.search(r"(^|\| )planaria ", step[0])]
            if steps and SELF_CONTAINED.match(steps[0][0]):
                yield pytest.param(steps, id=f"{page.name}-{number}")


def test_the_readme_has_an_example():
    assert any(example.id.startswith("README.md") for example in examples())


@pytest.mark.large
@pytest.mark.parametrize("steps", list(examples()))
def test_console_example_prints_what_it_shows(steps, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    as_a_user = {**os.environ, "PATH": path, "PLANARIA_TIER": ""}
    for command, shown in steps:
        done = subprocess.run(
            command,
            shell=True,
            cwd=tmp_path,
            env=as_a_user,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        assert done.stdout == shown, command
        assert done.returncode in (0, 1), command
