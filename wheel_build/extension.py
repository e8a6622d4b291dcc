"""Compile every entry, on all cores, and link the objects into one extension module."""

import itertools
import multiprocessing
import os
import platform
import shutil
import sys
from concurrent.futures import ProcessPoolExecutor
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

import numpy as np

from planaria.runtime import tuning
from planaria.runtime.fingerprint import code_of, fingerprint, reached_from
from wheel_build import objects
from wheel_build.entries import Entry, find_entries
from wheel_build.objects import Formats, compile_entry
from wheel_build.toolchain import link

_IS_X86 = platform.machine().lower() in ("x86_64", "amd64")
# Every processor of the platform runs the baseline. `kernels.c` tests for the wide one.
_BASELINE, _WIDE = "x86-64" if _IS_X86 else "generic", "x86-64-v3"
_SUFFIX = ".obj" if sys.platform == "win32" else ".o"
# Each process takes about 600 MB, and compiles the common callees anew.
_MOST_PROCESSES = 8


def build_extension(cache: Path, scratch: Path, destination: Path) -> None:
    """Put the module into the folder `destination`, with object files kept in `cache`."""
    entries = find_entries()
    baseline = _compile_all(entries, _BASELINE, cache)
    wide = _compile_all([each for each in entries if _IS_X86 and _is_wide(each)], _WIDE, cache)
    (scratch / "entries.h").write_text(_table(baseline, wide))
    source, includes = Path(__file__).with_name("kernels.c"), [scratch, Path(np.get_include())]
    module = link("_kernels", source, includes, [*baseline.values(), *wide.values()], scratch)
    _load(Path(shutil.copy(module, destination)))


def _is_wide(entry: Entry) -> bool:
    return any(each.options["wide"] for each in reached_from(entry.kernel))


def _compile_all(entries: list[Entry], processor: str, cache: Path) -> dict[Entry, Path]:
    paths = {}
    for entry in entries:
        settings = tuning.settings(), code_of(objects), processor, entry, entry.signature
        paths[entry] = cache / f"k{fingerprint(entry.kernel, settings)}{_SUFFIX}"
    due = [job for job in paths.items() if not job[1].with_suffix(".json").exists()]
    # The kernels of a package share many callees, which one process compiles only once.
    packages = itertools.groupby(due, lambda job: job[0].module.rpartition(".")[0])
    batches = sorted((list(jobs) for _, jobs in packages), key=len, reverse=True)
    # Numba reads its settings as a process starts.
    os.environ.update(NUMBA_CPU_NAME=processor, NUMBA_CPU_FEATURES="")
    processes = min(os.cpu_count() or 1, _MOST_PROCESSES)
    with ProcessPoolExecutor(processes, multiprocessing.get_context("spawn")) as pool:
        list(pool.map(_compile_batch, batches))
    return paths


def _compile_batch(jobs: list[tuple[Entry, Path]]) -> None:
    for entry, path in jobs:
        try:
            compile_entry(entry, path)
        except Exception as error:
            raise RuntimeError(f"cannot compile {entry.module}.{entry.name}: {error}") from None


def _table(baseline: dict[Entry, Path], wide: dict[Entry, Path]) -> str:
    """Spell the part of `kernels.c` that lists the entries."""
    formats = {entry: Formats.of(path) for entry, path in baseline.items()}
    lines = [f"#define MOST_WORDS {max(each.words for each in formats.values())}"]
    lines += [f"extern Entry {path.stem};" for path in (*baseline.values(), *wide.values())]
    lines += ["static const Version versions[] = {"]
    for entry, (arguments, result, classes, _) in formats.items():
        texts = f"{entry.module}.{entry.name}", arguments, result, " ".join(classes)
        symbols = baseline[entry].stem, wide.get(entry, baseline[entry]).stem
        fields = *(f'"{text}"' for text in texts), str(entry.version), *symbols
        lines.append(f"    {{{', '.join(fields)}}},")
    return "\n".join([*lines, "    {NULL},", "};", ""])


def _load(path: Path) -> None:
    """Fail now if a kernel calls a helper of Numba's that `kernels.c` does not provide."""
    spec = spec_from_file_location("_kernels", path)
    assert spec is not None and spec.loader is not None
    spec.loader.exec_module(module_from_spec(spec))
