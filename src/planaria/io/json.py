"""JSON with our errors and our limit on nesting."""

import json
import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from planaria.graph.limits import DEEPEST_NESTING
from planaria.io.source import Source

_STRING = re.compile(rb'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_TWO_OBJECTS = re.compile(r"\s*+\{[^\r\n]*\}[ \t]*+[\r\n]\s*+\{")
_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[{]}"))


def parse_json(source: Source) -> Any:
    return _parse(source, source.text())


def holds_json_lines(source: Source) -> bool:
    """Tell whether one object ends with the first line and another follows, as no JSON does."""
    return bool(_TWO_OBJECTS.match(source.opening_lines()))


def parse_json_lines(source: Source) -> Iterator[tuple[int, Any]]:
    """Yield the value on each line that is not blank, with the line's number."""
    for number, line in source.lines():
        try:
            text = line.decode()
        except UnicodeDecodeError:
            raise source.error("this is not UTF-8. Name it with --encoding", number) from None
        if text.strip():
            yield number, _parse(source, text, number)


def _parse(source: Source, text: str, line: int | None = None) -> Any:
    steps = _STRING.sub(b"", text.encode(errors="replace")).translate(_STEPS, _NOT_BRACKETS)
    depths = np.frombuffer(steps, np.int8).cumsum(dtype=np.int32)
    if depths.max(initial=0) > DEEPEST_NESTING:
        raise source.error(f"it is nested deeper than the limit of {DEEPEST_NESTING}", line)
    try:
        # The parser is deaf to Ctrl-C, except while it calls Python.
        return json.loads(text, object_hook=lambda entries: entries)
    except json.JSONDecodeError as error:
        if error.msg == "Extra data" and text.startswith("{", error.pos):
            cause = "a second document starts. Only Planaria's JSON may hold several, one to a line"
            raise source.error(cause, line or error.lineno) from None
        cut_off = len(depths) and depths[-1] > 0
        cause = "the JSON is cut off or lacks a bracket" if cut_off else "this is not valid JSON"
        cause += f" ({error.msg}: column {error.colno})"
        raise source.error(cause, line or error.lineno) from None
    except ValueError:
        raise source.error("it holds an integer with too many digits", line) from None
