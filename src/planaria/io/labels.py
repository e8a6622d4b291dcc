"""Labels in the formats that hold only text."""

import re
from collections import Counter
from collections.abc import Hashable, Sequence

from planaria.graph.graph import Graph
from planaria.runtime.errors import InputError, brief

# Only these are written back exactly as they were read: "007" and "+1" are not.
INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")


def typed_labels(texts: Sequence[str]) -> Sequence[Hashable]:
    """Return integers if every text is a canonical integer, and the texts otherwise."""
    if all(map(INTEGER.fullmatch, texts)):
        return compact_labels(list(map(int, texts)))
    return tuple(texts)


def compact_labels(numbers: list[int]) -> Sequence[int]:
    """Return consecutive integers as a range, which takes no memory."""
    run = range(numbers[0], numbers[0] + len(numbers)) if numbers else range(0)
    return run if numbers == list(run) else tuple(numbers)


def label_texts(graph: Graph) -> list[str]:
    """Return the labels as text, or refuse if two vertices would become one."""
    texts = list(map(str, graph.labels))
    if len(set(texts)) < len(texts):
        twice = Counter(texts).most_common(1)[0][0]
        raise InputError(f"two labels are both {brief(twice)} as text. Save as .json to keep them")
    return texts
