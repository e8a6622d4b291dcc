"""A graph's columns, as the formats that hold only text, numbers and flags read and write them."""

import json
import math
import re
from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from planaria.graph.columns import Columns
from planaria.io.errors import warn_dropped
from planaria.runtime.errors import brief

# Only what is plainly a number becomes one: "007" and "1e5" may be codes.
_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,17})(\.[0-9]+(?:e[-+][0-9]+)?|e-[0-9]+)?")
# These columns hold text, even where it looks like a number.
_TEXTS = ("text", "id", "group", "color", "fill", "shape", "line")
_KINDS = {frozenset([bool]): "boolean", frozenset([int]): "long", frozenset([float]): "double"}


class Written(NamedTuple):
    """A column as a file gets it. `kind` is "boolean", "long", "double" or "string"."""

    name: str
    kind: str
    values: list[Any]


def written_columns(
    columns: Columns,
    format: str,
    taken: Collection[str],
    names: Mapping[str, str] | None = None,
    exempt: Collection[Any] = (),
) -> list[Written]:
    """Return the columns under the format's `names`, and warn of what the format loses.

    The format needs the `taken` names for itself, in any case. Other types than its own become
    text, except in the `exempt` columns.
    """
    written, dropped, used = [], [], set()
    for key, column in columns.items():
        name = (names or {}).get(key, str(key))
        name = str(key) if name in columns else name
        if not name or name.lower() in taken or name in used:
            dropped.append(f"the column {brief(key)}")
            continue
        used.add(name)
        values = column.tolist()
        types = frozenset(map(type, values)) - {type(None)}
        kind = "double" if types == {int, float} else _KINDS.get(types, "string")
        if kind == "string" and types - {str} and key not in exempt:
            dropped.append(f"the types in the column {brief(key)}")
            values = [None if each is None else str(each) for each in values]
        written.append(Written(name, kind, values))
    warn_dropped(format, dropped)
    return written


def add_columns(
    records: list[dict[str, Any]], columns: Columns, format: str, taken: Collection[str]
) -> None:
    """Add the values to objects of another program's JSON, which holds lists and objects too."""
    as_it_is = {name: column for name, column in columns.items() if _is_json(column.tolist())}
    for name, _, values in written_columns(columns, format, taken, exempt=as_it_is):
        for record, value in zip(records, values, strict=True):
            if value is not None:
                is_finite = not isinstance(value, float) or math.isfinite(value)
                record[name] = value if is_finite else repr(value)


def _is_json(values: list[Any]) -> bool:
    try:
        return bool(json.loads(json.dumps(values, allow_nan=False)) == values)
    except (TypeError, ValueError, RecursionError):
        return False


def as_text(value: object) -> str:
    """Spell a value of a `Written` column as XML Schema does."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return repr(value).replace("inf", "INF").replace("nan", "NaN")
    return str(value)


def declared_value(text: str, kind: str) -> Any:
    """Read a value of a type that GraphML or GEXF declares. One that does not fit stays text."""
    try:
        if kind in ("int", "integer", "long", "short", "byte"):
            return int(text)
        if kind in ("float", "double"):
            return float(text)
    except ValueError:
        return text
    flags = {"true": True, "false": False, "1": True, "0": False} if kind == "boolean" else {}
    return flags.get(text.strip().lower(), text)


def with_numbers(name: str, texts: Mapping[int, str]) -> Mapping[int, Any]:
    """Read a column of a format without types as numbers, if all its values are."""
    if name in _TEXTS or not all(map(_NUMBER.fullmatch, texts.values())):
        return texts
    return {
        place: int(text) if text.lstrip("-").isdigit() else float(text)
        for place, text in texts.items()
    }
