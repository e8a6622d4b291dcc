"""Time one job beside its peer, each in a process of its own, with peak memory."""

import ctypes
import math
import multiprocessing
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

# A side runs at least twice. Then it goes on until it has had this many rounds and this long,
ROUNDS, LEAST_SECONDS, MOST_ROUNDS = 3, 0.05, 20
# unless it has used this long.
ENOUGH_SECONDS = 4


class Case(NamedTuple):
    """`ours` goes from the input to the answer. `theirs` sets up, and returns the call to time."""

    job: str
    input: str
    make: Callable[[], Any]
    ours: Callable[[Any], object]
    peer: str = ""
    theirs: Callable[[Any], Callable[[], object]] | None = None
    # Whether both sides start processes, whose first run counts too, and whose memory does not.
    is_command: bool = False


class Reading(NamedTuple):
    seconds: float
    megabytes: float
    first_seconds: float = 0.0


def measure(case: Case, data: Any) -> tuple[Reading, Reading | None]:
    ours = _in_child(lambda: lambda: case.ours(data))
    theirs = case.theirs
    return ours, _in_child(lambda: theirs(data)) if theirs else None


def _in_child(prepare: Callable[[], Callable[[], object]]) -> Reading:
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=lambda: sender.send(_best(prepare)))
    child.start()
    sender.close()
    reading: Reading = receiver.recv()
    child.join()
    return reading


def _best(prepare: Callable[[], Callable[[], object]]) -> Reading:
    """Take the least time and memory, so that loading code in the first round counts in neither."""
    readings: list[Reading] = []
    while len(readings) < 2 or _wants_more(len(readings), sum(each.seconds for each in readings)):
        # Memory is measured in the first two rounds. Giving it back costs a small job page faults.
        before = _reset_peak() if len(readings) < 2 else -math.inf
        call = prepare()
        start = time.perf_counter()
        call()
        readings.append(Reading(time.perf_counter() - start, _megabytes("VmHWM") - before))
        del call
    seconds, megabytes, _ = map(min, zip(*readings, strict=True))
    return Reading(seconds, megabytes, readings[0].seconds)


def _wants_more(rounds: int, seconds: float) -> bool:
    if rounds < ROUNDS:
        return seconds < ENOUGH_SECONDS
    return rounds < MOST_ROUNDS and seconds < LEAST_SECONDS


def _reset_peak() -> float:
    ctypes.CDLL(None).malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")
    return _megabytes("VmRSS")


def _megabytes(field: str) -> float:
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(field)) * 1024 / 1e6
