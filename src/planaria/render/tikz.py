"""Write a scene as TikZ. It needs no library and no package but TikZ itself."""

import re
from collections.abc import Iterator

import numpy as np

from planaria.render.scene import (
    PAPER,
    Color,
    Discs,
    Layer,
    Lines,
    Polygons,
    Scene,
    Texts,
    batches,
)
from planaria.render.tex import LETTER_MACRO, as_latex
from planaria.runtime.arrays import Floats

# The length of a pixel in bp. TeX's lengths end at 16,383 pt, far beyond the largest page.
_PIXEL = 0.75
# TikZ takes quadratic time in the length of a path.
_BATCH = 20
_ANCHORS = {1: "base west", 0: "base", -1: "base east"}


def write_tikz(scene: Scene, standalone: bool) -> str:
    """Return a `tikzpicture`, alone or in a document of one page."""
    writer = _Writer(scene)
    body = [line for layer in scene.layers if len(layer[0]) for line in writer.layer(layer)]
    corners = writer.places(np.array([scene.low, scene.high]))
    picture = [
        f"% {scene.title}",
        rf"\begin{{tikzpicture}}[x={_PIXEL}bp, y=-{_PIXEL}bp, line cap=round, line join=round,",
        r"  every node/.style={inner sep=0.3pt, outer sep=0pt}]",
        *([LETTER_MACRO] if any(r"\planarialetter" in line for line in body) else []),
        *(rf"\definecolor{{{name}}}{{HTML}}{{{code}}}" for code, name in writer.colors.items()),
        rf"\useasboundingbox {corners[0]} rectangle {corners[1]};",
        *body,
        r"\end{tikzpicture}%",
    ]
    if standalone:
        # The class `standalone` is missing from small installations of TeX.
        width, height = np.ceil((scene.high - scene.low) * _PIXEL + 0.1).astype(int)
        head = [
            r"\documentclass{article}",
            rf"\usepackage[papersize={{{width}bp,{height}bp}}, margin=0pt]{{geometry}}",
            r"\usepackage{tikz}",
            r"\pagestyle{empty}",
            r"\begin{document}\noindent",
        ]
        picture = [*head, *picture, r"\end{document}"]
    return "\n".join(picture) + "\n"


class _Writer:
    """Turns layers into commands, and collects their colours."""

    def __init__(self, scene: Scene) -> None:
        self.colors: dict[str, str] = {}
        self._low, self._digits = scene.low, min(scene.decimals + 1, 4)

    def places(self, points: Floats) -> list[str]:
        digits = self._digits
        return [f"({x:.{digits}f},{y:.{digits}f})" for x, y in (points - self._low).tolist()]

    def layer(self, layer: Layer) -> Iterator[str]:
        if isinstance(layer, Lines):
            width = layer.width * _PIXEL
            dots = f", dash pattern=on 0bp off {2.2 * width:.2f}bp" * layer.dotted
            command = rf"\draw[{self._name(layer.color)}, line width={width:.3f}bp{dots}]"
            return self._paths(command, layer)
        if isinstance(layer, Polygons):
            return self._paths(rf"\path[{self._paint(layer)}]", layer)
        return self._discs(layer) if isinstance(layer, Discs) else self._texts(layer)

    def _name(self, color: Color) -> str:
        return self.colors.setdefault(color.light[1:].upper(), f"planaria{len(self.colors)}")

    def _paths(self, command: str, layer: Lines | Polygons) -> Iterator[str]:
        steps = [f" -- {place}" for place in self.places(layer.points)]
        if isinstance(layer, Lines) and layer.control is not None:
            # The cubic curve that equals a quadratic one has its controls 2/3 of the way there.
            bends, points = np.flatnonzero(layer.control), layer.points
            near = (self.places((2 * points[bends] + points[bends + end]) / 3) for end in (-1, 1))
            for bend, first, second in zip(bends.tolist(), *near, strict=True):
                steps[bend] = f"\n  .. controls {first} and {second}"
                steps[bend + 1] = steps[bend + 1].replace("--", "..", 1)
        # TeX limits the length of a line.
        for place in range(7, len(steps), 8):
            steps[place] += "\n "
        for first in layer.start[:-1].tolist():
            steps[first] = steps[first].replace(" --", "\n ", 1)
        for batch, _ in batches(layer, _BATCH):
            yield re.sub(r"\n\s*\n", "\n", f"{command}{''.join(steps[batch])};")

    def _paint(self, layer: Discs | Polygons) -> str:
        options = f"fill={self._name(layer.fill)}"
        if layer.outline:
            width = layer.outline_width * _PIXEL
            options += f", draw={self._name(layer.outline)}, line width={width:.3f}bp"
        return options

    def _discs(self, discs: Discs) -> Iterator[str]:
        options = self._paint(discs)
        rows = zip(self.places(discs.centers), (discs.radii * _PIXEL).tolist(), strict=True)
        circles = [f"\n  {place} circle ({radius:.3f}bp)" for place, radius in rows]
        for first in range(0, len(circles), _BATCH):
            yield rf"\path[{options}]{''.join(circles[first : first + _BATCH])};"

    def _texts(self, texts: Texts) -> Iterator[str]:
        # Not every font comes in every size, so one of 10 pt is scaled.
        font = r"\fontsize{10}{10}\sffamily" + r"\bfseries" * texts.bold
        options = f"text={self._name(texts.color)}, font={font}"
        options += ", rotate=90" * texts.turned
        if texts.halo:
            options += f", fill={self._name(PAPER)}, fill opacity=0.75, text opacity=1"
        yield rf"\begin{{scope}}[every node/.append style={{{options}}}]"
        places = self.places(
            texts.anchors + np.outer(texts.sizes, (0.35, 0) if texts.turned else (0, 0.35))
        )
        rows = places, texts.texts, (texts.sizes * _PIXEL / 10).tolist(), texts.align.tolist()
        for place, text, scale, align in zip(*rows, strict=True):
            node = rf"\node[anchor={_ANCHORS[align]}, scale={scale:.3f}]"
            yield f"{node} at {place} {{{as_latex(text)}}};"
        yield r"\end{scope}"
