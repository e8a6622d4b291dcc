import os
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import numpy as np
import pytest

import planaria
from planaria.runtime import prebuilt
from planaria.runtime.random import random_below, random_state

on_first_use = pytest.mark.skipif(prebuilt.IS_PRESENT, reason="a wheel needs no Numba")

CALLER = """
import sys, numpy as np
from planaria.runtime.kernel import kernel
from callee import step

@kernel
def total(values):
    result = 0
    for value in values:
        result += step(value)
    return result

print(total(np.ones(int(sys.argv[1]), np.int32)), "numba" in sys.modules)
"""
CALLEE = """
from planaria.runtime.kernel import kernel
FACTOR = {factor}

@kernel
def step(value):
    return FACTOR * value + {offset}
"""


def run(folder, *arguments, **settings):
    plain = {name: value for name, value in os.environ.items() if name != "PLANARIA_TIER"}
    command = [sys.executable, "-B", *map(str, arguments)]
    return subprocess.check_output(command, cwd=folder, env=plain | settings, text=True).split()


@pytest.mark.large
@on_first_use
def test_an_edited_callee_or_constant_never_runs_stale(tmp_path):
    (tmp_path / "caller.py").write_text(CALLER)
    for factor, offset in (1, 0), (1, 1), (3, 1):
        (tmp_path / "callee.py").write_text(CALLEE.format(factor=factor, offset=offset))
        assert run(tmp_path, "caller.py", 100_000) == [str(100_000 * (factor + offset)), "True"]
    assert run(tmp_path, "caller.py", 10) == ["40", "False"]


@pytest.mark.large
@on_first_use
def test_kernels_compile_where_no_cache_can_be_written(tmp_path):
    (tmp_path / "caller.py").write_text(CALLER)
    (tmp_path / "callee.py").write_text(CALLEE.format(factor=2, offset=0))
    # A file where a folder is needed stops even the superuser.
    blocked = tmp_path / "__pycache__"
    blocked.touch()
    homes = dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], str(blocked))
    assert run(tmp_path, "caller.py", 100_000, **homes) == ["200000", "True"]


DOUBLE = """
import sys, numpy as np
from planaria.runtime.kernel import kernel

@kernel(always_compiled=True)
def double(values):
    return 2 * values[0]

for dtype in sys.argv[1:]:
    print(double(np.array([3], dtype)))
print("loaded:", len(double.compiled.dispatcher.stats.cache_hits))
"""


@pytest.mark.large
@on_first_use
def test_the_cache_survives_rival_processes_and_damage(tmp_path):
    def double(cache, *dtypes):
        return " ".join(run(tmp_path, "double.py", *dtypes, NUMBA_CACHE_DIR=str(tmp_path / cache)))

    (tmp_path / "double.py").write_text(DOUBLE)
    # Processes that save at the same moment each see an empty cache, and their files then mix.
    assert double("ours", "int32") == "6 loaded: 0"
    assert double("theirs", "float64") == "6.0 loaded: 0"
    [ours], [theirs] = (list(tmp_path.glob(f"{cache}/*/*.nbc")) for cache in ("ours", "theirs"))
    theirs = theirs.replace(ours.with_name(theirs.name))
    assert double("ours", "int32", "float64") == "6 6.0 loaded: 2"

    ours.write_bytes(ours.read_bytes()[:1000])
    theirs.write_bytes(theirs.read_bytes().replace(b"double", bytes(6)))
    assert double("ours", "int32", "float64") == "6 6.0 loaded: 0"

    # The first file is whole again. A folder in place of the second can be neither read nor saved.
    theirs.unlink()
    theirs.mkdir()
    assert double("ours", "int32", "float64") == "6 6.0 loaded: 1"


@pytest.mark.large
@on_first_use
def test_cached_kernels_run_without_numbas_library_of_functions(tmp_path):
    script = """
import sys, planaria as pa
pa.verify(pa.embed([(v, (v + 1) % 50_000) for v in range(50_000)]))
print("numba" in sys.modules, "numba.np.linalg" in sys.modules)
"""
    run(tmp_path, "-c", script)
    assert run(tmp_path, "-c", script) == ["True", "False"]


PROOFS = """
import warnings, numpy as np, planaria as pa
from planaria.runtime.arrays import group_by
from planaria.containers.union_find import label_components
with warnings.catch_warnings(record=True) as told:
    warnings.simplefilter("always")
    print(group_by(np.arange(50_000, dtype=np.int32) % 3, 3)[0][1])
    print(label_components(50_000, np.array([(0, 1), (1, 2)], np.int32))[1])
print(len(told), *(each.message for each in told))
"""


@pytest.mark.large
@on_first_use
@pytest.mark.parametrize(
    "change",
    [
        "del numba.core.caching.FunctionCache",
        "del numba.core.caching.Cache._load_overload",
        "del numba.core.compiler_machinery.register_pass",
        "numba.core.caching.Cache._save_overload = None",
    ],
)
def test_a_change_in_numbas_private_parts_costs_only_the_cache(tmp_path, change):
    script = f"import numba\nnumba.njit(lambda: 1)()\n{change}\n{PROOFS}"
    said = run(tmp_path, "-c", script, NUMBA_CACHE_DIR=str(tmp_path))
    assert said[:4] == ["16667", "49998", "1", "Numba"] and said[-2:] == ["compiles", "anew"]


@pytest.mark.large
@on_first_use
def test_an_error_inside_a_kernel_is_not_taken_for_numbas(tmp_path):
    (tmp_path / "fail.py").write_text("""
import numpy as np
from planaria.runtime.kernel import kernel

@kernel(always_compiled=True)
def fail(count):
    count[0] += 1
    raise ValueError("once")

count = np.zeros(1, np.int64)
try:
    fail(count)
except ValueError as error:
    print(error, count[0])
""")
    assert run(tmp_path, "fail.py") == ["once", "1"]


@pytest.mark.large
def test_with_no_machine_code_at_all_python_answers_and_says_so(tmp_path):
    script = f"import sys\nsys.modules['numba'] = sys.modules['planaria._kernels'] = None{PROOFS}"
    said = run(tmp_path, "-c", script)
    assert said[:3] == ["16667", "49998", "1"] and "slowly." in said


@pytest.mark.large
@on_first_use
def test_a_zipped_install_compiles(tmp_path):
    package = Path(planaria.__file__).parent
    shutil.copytree(package, tmp_path / "copy" / "planaria", ignore=lambda *_: ["__pycache__"])
    archive = shutil.make_archive(tmp_path / "packed", "zip", tmp_path / "copy")
    settings = {"PYTHONPATH": archive, "XDG_CACHE_HOME": str(tmp_path)}
    said = run(tmp_path, "-c", PROOFS + "print('.zip' in pa.__file__)", **settings)
    assert said == ["16667", "49998", "0", "True"]


def test_a_large_number_is_no_large_input(tmp_path):
    script = """
import sys, planaria as pa
triangle = pa.Graph([(0, 1), (1, 2), (2, 0)], weights=[10**9, 1, 1])
print(pa.network.shortest_paths(triangle, 0).distance[1], "numba" in sys.modules)
"""
    assert run(tmp_path, "-c", script) == ["2", "False"]


@pytest.mark.large
def test_a_small_drawing_does_not_import_scipy(tmp_path):
    # Numba itself imports the top of SciPy, to learn its version.
    script = """
import sys, planaria as pa
cube = [(u, u ^ bit) for u in range(8) for bit in (1, 2, 4) if u & bit]
for edges in cube, [*cube, (0, 7), (1, 6)], [*cube, (0, 0), (0, 1)]:
    pa.draw(edges).save("x.svg")
for style in "tutte", "circles", "orthogonal", "upward", "schnyder":
    pa.draw(cube, style).save("x.svg")
print("loaded:", *{"scipy.sparse", "scipy.spatial", "scipy.optimize"} & set(sys.modules))
"""
    assert run(tmp_path, "-c", script) == ["loaded:"]


def test_a_small_proof_imports_nothing_heavy(tmp_path):
    script = """
import sys, planaria as pa
for n in 4, 6:
    pa.verify(pa.certify([(u, v) for u in range(n) for v in range(u)]))
print("loaded:", *{"numba", "scipy", "rich", "networkx"} & set(sys.modules))
"""
    assert run(tmp_path, "-c", script) == ["loaded:"]


@pytest.mark.large
def test_both_tiers_give_the_same_proofs_and_random_numbers(tmp_path):
    script = """
import numpy as np, planaria as pa
from planaria.runtime.random import random_below, random_state
state = random_state(5)
for m in range(10, 60, 5):
    proof = pa.certify(np.array([random_below(state, 20) for _ in range(2 * m)]).reshape(m, 2))
    print(proof.clockwise if isinstance(proof, pa.Embedding) else proof.edge_ids)
"""
    python, compiled = (
        run(tmp_path, "-c", script, PLANARIA_TIER=tier) for tier in ("python", "compiled")
    )
    assert python == compiled


def test_generator_matches_its_published_first_words():
    # From the state 1, 2, 3, 4, xoshiro128** gives 11520, 0, 5927040; the bound halves them.
    state = np.array([1, 2, 3, 4])
    assert [random_below(state, 2**31) for _ in range(3)] == [5760, 0, 2963520]


def test_random_integers_are_uniform():
    state = random_state(1)
    seen = Counter(random_below(state, 6) for _ in range(3000))
    assert set(seen) == set(range(6)) and all(420 < count < 580 for count in seen.values())


@pytest.mark.large
@pytest.mark.skipif(sys.platform == "win32", reason="there a process cannot send itself Ctrl-C")
@on_first_use
def test_ctrl_c_ends_a_compiled_loop_and_the_program_goes_on(tmp_path):
    (tmp_path / "spin.py").write_text("""
import os, signal, threading, numpy as np
from planaria.runtime.hints import allow_interrupt
from planaria.runtime.kernel import kernel

@kernel(inline=True)
def step(count):
    allow_interrupt()
    count[0] += 1

@kernel(always_compiled=True)
def spin(count, rounds):
    for _ in range(rounds):
        step(count)

count = np.zeros(1, np.int64)
spin(count, 3)
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    spin(count, 10**10)
except KeyboardInterrupt:
    print(count[0] < 10**10)
count[0] = 0
spin(count, 5)
print(count[0])
""")
    # The second run takes the machine code from the cache.
    assert run(tmp_path, "spin.py") == run(tmp_path, "spin.py") == ["True", "5"]
