"""The machine code of a wheel, and what stands between it and Python."""

import os
import signal
import subprocess
import sys
import threading
import time

import numpy as np
import pytest

from planaria.containers.union_find import label_components
from planaria.matrices.stepping import choices_of
from planaria.matrices.wilson import _join_all
from planaria.planarity.palm import Palm, orient
from planaria.runtime import prebuilt
from planaria.runtime.arrays import bucket_starts, empty_ints, group_by
from planaria.runtime.fitting import call_fitted
from planaria.runtime.random import random_below

in_a_wheel = pytest.mark.skipif(not prebuilt.IS_PRESENT, reason="this install has no machine code")

PATH = np.array([(0, 1), (1, 2), (3, 4)], np.int32)
UNALIGNED = np.frombuffer(b"\0" + PATH.tobytes(), np.int32, offset=1).reshape(3, 2)


@pytest.fixture(params=[pytest.param("wheel", marks=in_a_wheel), "python"])
def call(request):
    """Call a kernel's machine code, or its Python behind the same conversions."""
    if request.param == "wheel":
        return lambda kernel, *args, **kwargs: kernel.compiled(*args, **kwargs)
    return lambda kernel, *args, **kwargs: call_fitted(
        kernel.function, kernel.function, args, kwargs
    )


@pytest.mark.parametrize(
    "edges",
    [
        PATH.astype(np.int64),
        PATH.astype(np.uint8),
        PATH.astype(">i4"),
        np.asfortranarray(PATH),
        PATH.repeat(2, axis=0)[::2],
        PATH[::-1],
        UNALIGNED,
    ],
    ids=["int64", "uint8", "big-endian", "Fortran", "strided", "reversed", "unaligned"],
)
def test_another_dtype_or_layout_is_converted(call, edges):
    components, count = call(label_components, np.int16(5), edges)
    assert components.tolist() == [0, 0, 0, 1, 1] and count == 2


@pytest.mark.parametrize(
    ("n", "edges", "cause"),
    [
        (5, PATH.ravel(), "rank 1"),
        (5, PATH.astype(float), "float64 for int32"),
        (5, PATH.astype(np.int64) + 2**32, "cannot hold"),
        (5, PATH.astype(np.uint32) - np.uint32(1), "cannot hold"),
        (5, PATH.tolist(), "a list"),
        (5, PATH.astype(object), "object"),
        (5.0, PATH, "float64 for int64"),
        (2**63, PATH, "cannot hold"),
        (None, PATH, "NoneType"),
    ],
)
def test_what_cannot_be_converted_exactly_raises(call, n, edges, cause):
    with pytest.raises(TypeError, match=f"label_components got .*{cause}"):
        call(label_components, n, edges)


def test_the_number_of_arguments_is_checked_and_keywords_work(call):
    assert call(label_components, edges=PATH, n=5)[1] == 2
    for args in (5,), (5, PATH, 1):
        with pytest.raises(TypeError):
            call(label_components, *args)


def test_what_is_written_to_a_converted_copy_comes_back(call):
    plain, spread = np.array([1, 2, 3, 4]), np.array([1, 2, 3, 4]).repeat(2)[::2]
    assert call(random_below, plain, 1000) == call(random_below, spread, 1000)
    assert spread.tolist() == plain.tolist() != [1, 2, 3, 4]


@in_a_wheel
def test_results_have_their_classes_and_own_their_memory():
    palm = orient.compiled(5, PATH)
    assert type(palm) is Palm and palm.parent.tolist() == [-1, 0, 1, -1, 3]
    parent = palm.parent[1:]
    del palm
    for _ in range(100):
        orient.compiled(5, PATH[::-1].copy())
    assert parent.tolist() == [0, 1, -1, 3] and parent.flags.writeable


@in_a_wheel
@pytest.mark.skipif(sys.platform != "linux", reason="it reads the memory in use from /proc")
def test_results_are_freed():
    def pages():
        with open("/proc/self/statm") as status:  # noqa: PTH123
            return int(status.read().split()[1])

    keys, before = np.zeros(10**6, np.int32), pages()
    for _ in range(100):
        group_by.compiled(keys, 1)
    assert (pages() - before) * os.sysconf("SC_PAGESIZE") < 100 * 10**6


@in_a_wheel
def test_the_errors_of_machine_code_become_exceptions():
    with pytest.raises(MemoryError):
        empty_ints.compiled(2**58)
    with pytest.raises(ValueError, match="negative dimensions"):
        bucket_starts.compiled(PATH[0], -5)


@in_a_wheel
@pytest.mark.skipif(sys.platform == "win32", reason="there a process cannot send itself Ctrl-C")
def test_another_thread_runs_meanwhile_and_its_ctrl_c_ends_the_loop():
    # Two vertices lead to each other and never to the tree, so the walk uses all its steps.
    choices = choices_of(np.arange(3, dtype=np.int32), np.ones(2))
    heads, exits, state = np.array([1, 0], np.int32), np.zeros(2, np.int32), np.arange(1, 5)

    def interrupt():
        while state.tolist() == [1, 2, 3, 4] and not exits.any():
            time.sleep(0.01)
        os.kill(os.getpid(), signal.SIGINT)

    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        threading.Thread(target=interrupt).start()
        with pytest.raises(KeyboardInterrupt) as caught:
            _join_all.compiled(choices, heads, np.zeros(2, bool), exits, state, 2**62)
    finally:
        signal.signal(signal.SIGINT, earlier)
    assert caught.traceback[-1].name.startswith("test_")


@in_a_wheel
def test_the_baseline_code_gives_valid_results_and_nothing_loads_numba():
    script = """
import sys, numpy as np, planaria as pa
at = np.arange(1600).reshape(40, 40)
grid = np.vstack([np.c_[rows[1:].ravel(), rows[:-1].ravel()] for rows in (at, at.T)])
for edges in grid, grid[grid.max(axis=1) < 80]:
    pa.verify(pa.draw(edges))
proof = pa.certify(np.vstack([grid, [(41, 1558), (78, 1521)]]))
pa.verify(proof)
print(*proof.edge_ids, "numba" in sys.modules)
"""
    baseline, best = (
        subprocess.check_output([sys.executable, "-c", script], env=os.environ | settings)
        for settings in ({"PLANARIA_PROCESSOR": "baseline"}, {})
    )
    assert baseline == best and best.split()[-1] == b"False"
