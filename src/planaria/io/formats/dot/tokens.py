"""Split DOT into names, keywords and punctuation."""

import re

from planaria.runtime.errors import InputError, brief

_GAP = r"(?:\s++|(?:#|//)[^\r\n]*+|/\*.*?\*/)*+"
_QUOTED = r'"(?P<quoted>(?:[^"\\]++|\\.)*+)"'
_TOKEN = re.compile(
    rf"{_GAP}(?:(?P<word>(?:-(?=[.0-9]))?(?:[\w.]++|[^\0-\x7f\s])++)|{_QUOTED}"
    r"|(?P<mark>--|->|/\*|.)|(?P<end>\Z))",
    re.DOTALL,
)
_ESCAPE = re.compile(r'\\(?:(")|\r?\n|(\\))')
_ANGLE = re.compile("[<>]")
_KEYWORDS = frozenset(("strict", "graph", "digraph", "subgraph", "node", "edge"))
_UNCLOSED = {'"': "quotation mark", "/*": "comment", "<": "HTML string"}


class Tokens:
    """A cursor. `kind` is "name", "html", "end", a keyword in lower case, or a mark."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._start = self._stop = 0
        self.kind = self.value = ""

    @property
    def line(self) -> int:
        return self._text.count("\n", 0, self._start) + 1

    def advance(self) -> None:
        found = _TOKEN.match(self._text, self._stop)
        assert found is not None
        assert found.lastgroup is not None
        group = found.lastgroup
        self._start, self._stop = found.start(group), found.end()
        self.value = value = found[group]
        if group == "word":
            self.kind = value.lower() if value.lower() in _KEYWORDS else "name"
        elif group == "quoted":
            # Only a quotation mark and a line end are escaped: two backslashes stay two.
            self.kind, self.value = "name", _ESCAPE.sub(r"\1\2\2", value)
        elif value not in _UNCLOSED:
            self.kind = value or "end"
        elif value != "<" or not self._take_html():
            raise InputError(f"this {_UNCLOSED[value]} is never closed")

    def skip(self, kind: str) -> bool:
        """Pass the token if it is of this kind, and tell whether it was."""
        if self.kind != kind:
            return False
        self.advance()
        return True

    def expect(self, kind: str) -> None:
        if not self.skip(kind):
            raise self.unexpected(f'"{kind}"')

    def at_name(self) -> bool:
        return self.kind in ("name", "html")

    def name(self) -> str:
        """Take a name, which may be in parts that "+" joins."""
        parts = []
        while self.at_name():
            parts.append(self.value)
            self.advance()
            if not self.skip("+"):
                return "".join(parts)
        raise self.unexpected("a name")

    def unexpected(self, wanted: str) -> InputError:
        if self.kind == "end":
            return InputError(f"the file is cut off: expected {wanted}")
        return InputError(f"expected {wanted}, found {brief(self.value)}")

    def _take_html(self) -> bool:
        depth = 0
        for angle in _ANGLE.finditer(self._text, self._start):
            depth += 1 if angle[0] == "<" else -1
            if not depth:
                self.kind, self.value = "html", self._text[self._stop : angle.start()]
                self._stop = angle.end()
                return True
        return False
