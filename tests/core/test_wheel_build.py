"""The build, up to the compiling itself, which `make test-wheel` covers."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from planaria.runtime.arrays import Floats2D, Ints, Number, Numbers, Size
from planaria.runtime.signatures import Declared, Group, signatures_of, size_places

ROOT = Path(__file__).parents[2]


def test_annotations_declare_dtype_and_rank():
    def plain(n: Size, flag: bool, pair: tuple[Ints, Floats2D]): ...

    pair = Group(tuple, (Declared("int32", 1), Declared("float64", 2)))
    assert signatures_of(plain) == [Group(tuple, (("int64", 0), ("bool", 0), pair))]
    assert size_places(plain) == [0]


def test_numbers_are_all_integers_or_all_floats():
    def either(values: Numbers, limit: Number): ...

    versions = [each.members for each in signatures_of(either)]
    assert versions == [(("int64", 1), ("int64", 0)), (("float64", 1), ("float64", 0))]


def test_an_unknown_annotation_is_named():
    def loose(values: list[int]): ...

    with pytest.raises(TypeError, match=r"loose: list\[int\]"):
        signatures_of(loose)


def test_the_entries_are_the_kernels_that_python_calls(monkeypatch):
    monkeypatch.syspath_prepend(ROOT)
    entries = pytest.importorskip("wheel_build.entries").find_entries()
    names = [entry.name for entry in entries]
    assert [names.count(name) for name in ("orient", "_scatter", "_trim", "_oppose")] == [
        1,
        2,
        1,
        0,
    ]


@pytest.mark.large
@pytest.mark.skipif(sys.platform == "win32", reason="there CC does not name the compiler")
@pytest.mark.parametrize("hook", ["build_wheel", "build_editable"])
def test_without_a_compiler_or_when_editable_the_install_needs_numba(tmp_path, hook):
    pytest.importorskip("hatchling")
    settings = {"CC": str(tmp_path / "missing")} if hook == "build_wheel" else {}
    script = f"from wheel_build import backend; backend.{hook}({str(tmp_path)!r})"
    environment = os.environ | {"PLANARIA_BUILD": ""} | settings
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, env=environment, check=True)
    [wheel] = tmp_path.glob("*-py3-none-any.whl")
    with zipfile.ZipFile(wheel) as archive:
        [metadata] = (name for name in archive.namelist() if name.endswith("METADATA"))
        assert b"Requires-Dist: numba" in archive.read(metadata)
        assert not any("_kernels" in name for name in archive.namelist())


def test_finding_the_entries_needs_none_of_the_other_dependencies():
    script = (
        "import sys; sys.modules.update(dict.fromkeys(['click', 'rich', 'flint', 'scipy']))\n"
        "from wheel_build.entries import find_entries; print(len(find_entries()))"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True)
    assert done.returncode == 0 and int(done.stdout) > 100, done.stderr
