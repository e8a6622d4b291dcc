"""Run independent jobs side by side. That pays where they spend their time in compiled kernels."""

import os
import threading
from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")


def core_count() -> int:
    """Return how many cores this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def side_by_side(jobs: Sequence[Callable[[], T]]) -> list[T]:
    """Return the jobs' results in order. After an error or Ctrl-C, no further job is started.

    The caller works too. `concurrent.futures` would take longer to import than many jobs to run.
    """
    due = list(reversed(range(len(jobs))))
    results: dict[int, T] = {}
    errors: list[BaseException] = []

    def work() -> None:
        try:
            while not errors:
                with lock:
                    if not due:
                        return
                    number = due.pop()
                results[number] = jobs[number]()
        except BaseException as error:
            errors.append(error)

    lock = threading.Lock()
    helpers = [threading.Thread(target=work) for _ in range(min(core_count(), len(jobs)) - 1)]
    for helper in helpers:
        helper.start()
    work()
    for helper in helpers:
        helper.join()
    if errors:
        raise errors[0]
    return [results[number] for number in range(len(jobs))]
