"""Check that a PLY file holds what its header declares, before the library believes it."""

import re
from typing import Literal, NamedTuple

from planaria.graph.limits import check_size
from planaria.io.formats.meshes.plain import NUMBER
from planaria.io.source import Source
from planaria.runtime.errors import brief

_INTEGERS = {"char": 1, "uchar": 1, "short": 2, "ushort": 2, "int": 4, "uint": 4}
_INTEGERS |= {f"{sign}int{8 * size}": size for sign in ("", "u") for size in (1, 2, 4)}
_SIZES = _INTEGERS | {"float": 4, "float32": 4, "double": 8, "float64": 8}
_HEADER_END = re.compile(rb"[\r\n][ \t]*end_header[ \t]*(?:\r\n|\n|\r|$)")
_ORDERS: dict[str, Literal["little", "big"]] = {
    "binary_little_endian": "little",
    "binary_big_endian": "big",
}
_NUMBER, _INDEX = re.compile(NUMBER), re.compile(r"[0-9]{1,9}")
_CORNERS = ("vertex_indices", "vertex_index")


class _Property(NamedTuple):
    """`counter` is the type of a list's length, and None for a single value."""

    name: str
    kind: str
    counter: str | None


class _Element(NamedTuple):
    name: str
    length: int
    properties: list[_Property]


def plain_ply(source: Source) -> bytes:
    is_text = re.search(r"format\s+ascii", source.preview)
    data = source.text().encode(errors="replace") if is_text else source.read()
    if not (end := _HEADER_END.search(data)):
        raise source.error('the PLY header has no "end_header"')
    form, elements = _header(data[: end.start()].decode(errors="replace"), source)
    body = bytes(data[end.end() :])
    if form == "ascii":
        elements, body = _plain_text(elements, body.decode().split(), source)
    else:
        _check_binary(elements, body, _ORDERS[form], source)
    header = ["ply", f"format {form} 1.0"]
    for element in elements:
        header.append(f"element {element.name} {element.length}")
        for name, kind, counter in element.properties:
            header.append(f"property {f'list {counter} ' if counter else ''}{kind} {name}")
    return "\n".join([*header, "end_header\n"]).encode() + body


def _header(text: str, source: Source) -> tuple[str, list[_Element]]:
    form, elements = "", list[_Element]()
    for line, row in enumerate(re.split(r"\r\n?|\n", text), 1):
        match row.split():
            case [] | ["ply" | "PLY"] | ["comment" | "obj_info", *_]:
                pass
            case ["format", name, _] if name == "ascii" or name in _ORDERS:
                form = name
            case ["element", name, count] if re.fullmatch(r"[0-9]{1,30}", count):
                check_size(*((int(count), 0) if name == "vertex" else (0, int(count))))
                elements.append(_Element(name, int(count), []))
            case ["property", kind, name] if elements and kind in _SIZES:
                elements[-1].properties.append(_Property(name, kind, None))
            case ["property", "list", counter, kind, name] if (
                elements and counter in _INTEGERS and kind in _SIZES
            ):
                elements[-1].properties.append(_Property(name, kind, counter))
            case _:
                raise source.error(f"{brief(row)} does not belong in a PLY header", line)
    if not form:
        raise source.error('the PLY header has no "format"')
    if any(each.name == "edge" and each.length for each in elements):
        source.note('only faces are read, so the element "edge" is left out')
    elements = [each for each in elements if each.properties and each.length]
    if not any(_is_corners(each, part) for each in elements for part in each.properties):
        raise source.error("the mesh has no faces")
    return form, elements


def _is_corners(element: _Element, part: _Property) -> bool:
    return element.name == "face" and part.name in _CORNERS and part.counter is not None


def _plain_text(
    elements: list[_Element], words: list[str], source: Source
) -> tuple[list[_Element], bytes]:
    """Keep only the coordinates and the corners, one record on each line."""
    kept, rows, at = [], [], 0
    for element in elements:
        wanted = [_plain_property(element, part) for part in element.properties]
        for record in range(element.length):
            row = []
            for part, plain in zip(element.properties, wanted, strict=True):
                size = 1
                if part.counter and at < len(words):
                    size += int(words[at]) if _INDEX.fullmatch(words[at]) else len(words)
                if at + size > len(words):
                    raise source.error(_cut_off(element, record))
                if plain:
                    row += (values := words[at : at + size])
                    if not all(map((_INDEX if part.counter else _NUMBER).fullmatch, values)):
                        found = brief(" ".join(values))
                        raise source.error(f"{element.name} {record} has {found} as {part.name}")
                at += size
            rows += [" ".join(row) + "\n"] if row else []
        if any(wanted):
            kept.append(element._replace(properties=list(filter(None, wanted))))
    if at < len(words):
        raise source.error("it holds more numbers than its header declares")
    return kept, "".join(rows).encode()


def _plain_property(element: _Element, part: _Property) -> _Property | None:
    if _is_corners(element, part):
        return _Property(_CORNERS[0], "int", "int")
    if element.name == "vertex" and part.name in ("x", "y", "z") and not part.counter:
        return _Property(part.name, "double", None)
    return None


def _check_binary(
    elements: list[_Element], body: bytes, order: Literal["little", "big"], source: Source
) -> None:
    at = 0
    for element in elements:
        sizes = [(_SIZES.get(p.counter or "", 0), _SIZES[p.kind]) for p in element.properties]
        for record in range(element.length):
            for counter, size in sizes:
                count = int.from_bytes(body[at : at + counter], order) if counter else 1
                at += counter + count * size
            if at > len(body):
                raise source.error(_cut_off(element, record))
    if body[at:].strip(b"\0 \r\n"):
        raise source.error("it holds more data than its header declares")


def _cut_off(element: _Element, record: int) -> str:
    return (
        f"the header declares {element.length:,} of {brief(element.name)}, but the data is cut off"
        f" or damaged after {record:,}"
    )
