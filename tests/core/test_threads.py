import threading
from functools import partial

import pytest

from planaria.runtime import threads
from planaria.runtime.threads import side_by_side


@pytest.mark.parametrize("cores", [1, 4])
def test_results_come_in_order(monkeypatch, cores):
    monkeypatch.setattr(threads, "core_count", lambda: cores)
    assert side_by_side([partial(pow, 2, k) for k in range(20)]) == [2**k for k in range(20)]
    assert side_by_side([]) == []


def test_jobs_run_at_once(monkeypatch):
    monkeypatch.setattr(threads, "core_count", lambda: 2)
    meeting = threading.Barrier(2, timeout=60)
    assert sorted(side_by_side([meeting.wait, meeting.wait])) == [0, 1]


def test_an_error_comes_back_and_stops_the_rest(monkeypatch):
    monkeypatch.setattr(threads, "core_count", lambda: 1)
    done = []
    with pytest.raises(ZeroDivisionError):
        side_by_side([lambda: 1 / 0, lambda: done.append(1)])
    assert not done


def test_the_error_of_another_thread_comes_back(monkeypatch):
    monkeypatch.setattr(threads, "core_count", lambda: 2)
    meeting, caller = threading.Barrier(2, timeout=60), threading.current_thread()

    def job():
        meeting.wait()
        return 1 / (threading.current_thread() is caller)

    with pytest.raises(ZeroDivisionError):
        side_by_side([job, job])
