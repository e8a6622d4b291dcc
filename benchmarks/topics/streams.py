"""The whole `planaria filter` command, start-up included, beside nauty's planarg."""

import subprocess
import sys
from collections.abc import Callable, Iterator
from functools import partial

from measure import Case

_PRODUCERS = {
    "a quarter of the connected graphs on 10 vertices": "nauty-geng -cq 10 0/4",
    "100,000 cubic graphs on 30 vertices, in sparse6": "nauty-genrang -q -S1 -r3 30 100000",
}


def cases() -> Iterator[Case]:
    ours = partial(_pipe, [sys.executable, "-m", "planaria", "filter", "-q"])
    for name, producer in _PRODUCERS.items():
        make = partial(subprocess.check_output, producer.split())
        yield Case("`planaria filter`", name, make, ours, "planarg -n", _planarg, is_command=True)


def _planarg(stream: bytes) -> Callable[[], object]:
    return partial(_pipe, ["nauty-planarg", "-nq"], stream)


def _pipe(command: list[str], stream: bytes) -> bytes:
    return subprocess.check_output(command, input=stream)
