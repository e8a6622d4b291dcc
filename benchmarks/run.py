"""Run Planaria beside its peers, and print the tables of docs/benchmarks.md. Linux only."""

import argparse
import importlib
import sys
from collections.abc import Iterator
from pathlib import Path

# The graph families are those of the tests.
sys.path.append(str(Path(__file__).parent.parent / "tests"))

from inputs import FILES, Order
from measure import Case, Reading, measure

HERE = Path(__file__).parent
COLUMNS = [
    "Job",
    "Input",
    "Order",
    "Time",
    "Peak MB",
    "Peer",
    "Its time",
    "Its peak MB",
    "Speed-up",
]


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{seconds * 1000:.3g} ms"


def times(ratio: float) -> str:
    return f"{ratio:#.2g}×" if ratio < 9.95 else f"{ratio:.0f}×"


def rows(case: Case) -> Iterator[list[str]]:
    """Measure the input in its own order and, if it can be shuffled, shuffled too."""
    for Order.is_shuffled in False, True:
        Order.was_asked = False
        ours, theirs = measure(case, case.make())
        cells = [case.job, case.input, "shuffled" if Order.is_shuffled else "own"]
        cells += _cells(case, ours)
        if case.is_command:
            cells[3] += f"; first run {duration(ours.first_seconds)}"
        if theirs is not None:
            cells += [case.peer, *_cells(case, theirs), times(theirs.seconds / ours.seconds)]
        yield cells + [""] * (len(COLUMNS) - len(cells))
        if not Order.was_asked:
            break


def _cells(case: Case, reading: Reading) -> list[str]:
    return [duration(reading.seconds), "" if case.is_command else f"{reading.megabytes:.0f}"]


def main() -> None:
    topics = sorted(path.stem for path in (HERE / "topics").glob("*.py"))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("topics", nargs="*", help=f"some of: {', '.join(topics)}; all by default")
    parser.add_argument("--match", default="", help="only the jobs and inputs with this text")
    parser.add_argument("--files", nargs="*", type=Path, default=[], help="for the topic real")
    arguments = parser.parse_args()
    if set(arguments.topics) - set(topics):
        parser.error(f"the topics are: {', '.join(topics)}")
    FILES.extend(arguments.files)
    for topic in arguments.topics or topics:
        print(f"\n## {topic.capitalize()}\n\n| {' | '.join(COLUMNS)} |\n|{'---|' * len(COLUMNS)}")
        for case in importlib.import_module(f"topics.{topic}").cases():
            if arguments.match in f"{case.job} {case.input}":
                for cells in rows(case):
                    print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
