"""Hints that only compiled code needs. They never change a result.

`planaria.runtime.intrinsics` has the instructions that they stand for.
"""

from typing import Any


class Hint:
    """A call that does nothing in Python, and emits a few instructions in compiled code."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __call__(self, *args: Any) -> None:
        """Do nothing: the Python tier needs no hint."""


# prefetch(array, i) starts to load element i of the flattened array. Any i is safe.
prefetch = Hint("prefetch")
# use_huge_pages(array, size) does for a kernel's array what NumPy does for its own large ones.
use_huge_pages = Hint("use_huge_pages")
# allow_interrupt() lets Ctrl-C end a kernel within a second. It belongs in the outer loop of each
# kernel that can take more than near-linear time. The arrays of a kernel that ends so are not
# freed.
allow_interrupt = Hint("allow_interrupt")
