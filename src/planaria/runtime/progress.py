"""A progress bar for long work, which only a person at a terminal sees."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

# Work that ends sooner than this many seconds shows no bar, and does not import Rich.
_PATIENCE = 1.0


@contextmanager
def progress(description: str, total: float) -> Iterator[Callable[[], None]]:
    """Yield a function to call after each of `total` steps.

    The bar is on standard error, and is erased when the work ends, early or not.

    Examples
    --------
    >>> with progress("Counting", 3) as advance:
    ...     for _ in range(3):
    ...         advance()
    """
    watched = sys.stderr is not None and sys.stderr.isatty()
    started, done = time.monotonic(), 0
    show: Callable[[int], None] | None = None

    def advance() -> None:
        nonlocal done, show
        done += 1
        if show is not None:
            show(done)
        elif watched and time.monotonic() - started >= _PATIENCE:
            show = stack.enter_context(_bar(description, total, done))

    with ExitStack() as stack:
        yield advance


@contextmanager
def _bar(description: str, total: float, done: int) -> Iterator[Callable[[int], None]]:
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    bar = Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TaskProgressColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
    task = bar.add_task(description, total=total, completed=done)
    with bar:
        yield lambda done: bar.update(task, completed=done)
