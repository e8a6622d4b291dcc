"""Check OFF, OBJ and STL files, and put them in the plain form that the library reads rightly."""

import re
from collections.abc import Iterator

from planaria.graph.limits import check_size
from planaria.io.source import Source
from planaria.runtime.errors import brief

NUMBER = r"[-+]?+(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)(?:[eE][-+]?+[0-9]++)?+"
_COUNT = r"[0-9]{1,18}+"
_POINT = re.compile(rf"({NUMBER}\s++{NUMBER})(\s++{NUMBER})?+(?:\s++{NUMBER})*+")
_OFF_MARK = re.compile(r"(?:ST)?C?N?4?OFF\s*", re.IGNORECASE)
_OFF_COUNTS = re.compile(rf"({_COUNT})\s+({_COUNT})(?:\s+-?{_COUNT})?")
_INDICES = re.compile(rf"{_COUNT}(?: {_COUNT})*+")
_OBJ_CORNER = re.compile(rf"(-?{_COUNT})(?:/[-0-9/]*)?")
_STL_FACET = re.compile(
    r"facet(?:\s++normal(?:\s++\S++){3})?\s++outer\s++loop"
    + rf"\s++vertex\s++({NUMBER})\s++({NUMBER})\s++({NUMBER})" * 3
    + r"\s++endloop\s++endfacet\s*+|(?:end)?solid[^\r\n]*+\s*+"
)
_PLAIN_FACET = "facet normal 0 0 0\nouter loop\n" + "vertex %s %s %s\n" * 3 + "endloop\nendfacet\n"


def plain_off(source: Source) -> bytes:
    rows = _rows(source.text())
    line, row = next(rows, (1, ""))
    if mark := _OFF_MARK.match(row):
        line, row = (line, row[mark.end() :]) if row[mark.end() :] else next(rows, (line, ""))
    if not (counts := _OFF_COUNTS.fullmatch(row)):
        raise source.error(f"expected the numbers of vertices and faces, not {brief(row)}", line)
    n, faces = map(int, counts.groups())
    check_size(n, faces)
    body = list(rows)
    if len(body) != n + faces:
        cause = f"the header declares {n:,} vertices and {faces:,} faces, but {len(body):,} lines"
        raise source.error(f"{cause} follow", line)
    plain = [f"OFF\n{n} {faces} 0", *(_point(row, line, source) for line, row in body[:n])]
    for line, row in body[n:]:
        words = row.split()
        size = int(words[0]) if _INDICES.fullmatch(words[0]) else len(words)
        plain.append(" ".join(words[: size + 1]))
        if size >= len(words) or not _INDICES.fullmatch(plain[-1]):
            raise source.error(f"expected a count and that many vertices, not {brief(row)}", line)
    return "\n".join([*plain, ""]).encode()


def plain_obj(source: Source) -> bytes:
    plain, n, curves = [], 0, 0
    for line, row in _rows(re.sub(r"(?m)^([^#\n\\]*+)\\\r?\n", r"\1 ", source.text())):
        word, *rest = row.split()
        if word in ("v", "V"):
            plain.append("v " + _point(" ".join(rest), line, source))
            n += 1
        elif word in ("f", "F", "fo"):
            plain.append("f " + " ".join(_corner(each, n, line, source) for each in rest))
        elif not word[0].isalpha():
            raise source.error(f"expected a statement such as v or f, not {brief(row)}", line)
        curves += word in ("l", "curv", "surf")
    if curves:
        source.note(f"only faces are read, so {curves:,} lines or curves are left out")
    return "\n".join([*plain, ""]).encode()


def is_binary_stl(data: bytes | bytearray) -> bool:
    return len(data) == _binary_length(data)


def plain_stl(source: Source) -> bytes:
    if b"\0" not in source.head or source.preview.lower().count("endloop"):
        return _plain_text_stl(source)
    data = source.read()
    length = _binary_length(data)
    if len(data) < length or any(data[length + 50 :]):
        raise source.error(f"the header declares {length:,} bytes, but there are {len(data):,}")
    # Some programs start a binary file with "solid", which would pass for text.
    return b"binary".ljust(80) + data[80:length]


def _binary_length(data: bytes | bytearray) -> int:
    return 84 + 50 * int.from_bytes(data[80:84], "little")


def _plain_text_stl(source: Source) -> bytes:
    text, plain = source.text().lower().rstrip(), ["solid mesh\n"]
    at, is_closed = len(text) - len(text.lstrip()), False
    while found := _STL_FACET.match(text, at):
        if found[1]:
            plain.append(_PLAIN_FACET % found.groups())
        at, is_closed = found.end(), found[0].startswith("endsolid")
    if at < len(text):
        cause = "expected a facet with three vertices of three numbers"
        raise source.error(cause, text.count("\n", 0, at) + 1)
    if not is_closed:
        raise source.error('it is cut off: there is no "endsolid" at its end')
    return "".join([*plain, "endsolid mesh\n"]).encode()


def _rows(text: str) -> Iterator[tuple[int, str]]:
    """Yield the numbered lines that hold more than a comment."""
    for line, row in enumerate(re.split(r"\r\n?|\n", text), 1):
        if row := row.partition("#")[0].strip():
            yield line, row


def _point(row: str, line: int, source: Source) -> str:
    if not (found := _POINT.fullmatch(row)):
        raise source.error(f"expected the coordinates of a vertex, not {brief(row)}", line)
    return " ".join((found[1] + (found[2] or " 0")).split())


def _corner(word: str, n: int, line: int, source: Source) -> str:
    """A negative number counts back from the last of the n vertices so far."""
    number = int(found[1]) if (found := _OBJ_CORNER.fullmatch(word)) else 0
    if number == 0 or number < -n or number >= 2**31:
        raise source.error(f"{brief(word)} is no vertex: they are numbered from 1", line)
    return str(number if number > 0 else n + 1 + number)
