"""Numbers as files and spreadsheets spell them."""

import re
from collections.abc import Iterable

from planaria.runtime.errors import InputError, brief

# What people and programs put where a number is missing.
MISSING = frozenset(("", "-", "?", "na", "n/a", "#n/a", "null", "none", "\\n"))

_SPACING = str.maketrans({"\u2212": "-"} | dict.fromkeys(" '\u2019\xa0\u202f\u2009"))
_GROUPED = r"[-+]?[1-9]\d{0,2}(\%s\d{3})+(\%s\d*)?"
_WITH_POINT = re.compile(_GROUPED % (",", "."))
_WITH_COMMA = re.compile(_GROUPED % (".", ","))
_EITHER_WAY = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")


def parse_number(text: str, decimal_comma: bool = False) -> int | float | None:
    """Return the number that a text spells, or None. Integers stay exact.

    >>> parse_number("12"), parse_number("1,234.5"), parse_number("1.234,5", True)
    (12, 1234.5, 1234.5)
    """
    if not text.isdigit():
        text = text.strip().translate(_SPACING)
        if decimal_comma:
            text = (text.replace(".", "") if _WITH_COMMA.fullmatch(text) else text).replace(
                ",", "."
            )
        elif "," in text and _WITH_POINT.fullmatch(text):
            text = text.replace(",", "")
    try:
        if "_" in text:
            return None
        return int(text) if text.lstrip("+-").isdigit() else float(text)
    except ValueError:
        return None


def is_number(text: str) -> bool:
    """Tell whether a text is a number with either decimal mark."""
    return parse_number(text) is not None or parse_number(text, True) is not None


def has_decimal_commas(texts: Iterable[str], presumed: bool) -> bool:
    """Tell the decimal mark of a column. "1,234" alone is refused, unless commas are `presumed`."""
    doubtful, has_point = None, False
    for text in texts:
        if "," not in text:
            has_point |= "." in text
        elif _EITHER_WAY.fullmatch(text):
            doubtful = text
        elif is_number(text):
            return parse_number(text) is None
    if doubtful and not presumed and not has_point:
        raise InputError(
            f"the comma in {brief(doubtful)} may mark decimals or thousands. Write it with a"
            " point or without the comma, or leave the weights out with --columns"
        )
    return presumed and doubtful is not None
