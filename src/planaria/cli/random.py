"""`planaria random`: uniform rooted maps, as a stream or as a picture."""

from collections.abc import Iterable, Iterator
from itertools import chain

import click

from planaria.cli.common import output_format, refuse_terminal
from planaria.graph.embedding import Embedding
from planaria.io import write
from planaria.io.errors import warn
from planaria.io.formats import planar_code
from planaria.io.losses import Keeps
from planaria.io.several import HOLD_SEVERAL, write_several
from planaria.io.table import Format
from planaria.layout.styles import STYLES, draw
from planaria.maps.catalog import FAMILIES, generate, sample
from planaria.maps.rooted import renumbered
from planaria.runtime.errors import InputError

_INSTEAD = "--json keeps every map"


@click.command(
    "random",
    short_help="Sample rooted maps uniformly, or list them all.",
    epilog=f"\b\nFamilies:\n  {(chr(10) + '  ').join(FAMILIES)}",
)
@click.argument("family", metavar="FAMILY", type=click.Choice(list(FAMILIES)))
@click.argument("edges", type=click.IntRange(min=0))
@click.option(
    "-n", "--number", type=click.IntRange(min=1), metavar="N", help="How many maps; 1 by default."
)
@click.option("--all", "every", is_flag=True, help="List every map once, instead of sampling.")
@click.option(
    "--seed", type=click.IntRange(min=0), metavar="N", help="The same seed gives the same maps."
)
@click.option(
    "-o",
    "--output",
    default="-",
    metavar="OUT",
    help="Where to save: .pc or .jsonl for streams, any graph format, or a picture such as .svg.",
)
@click.option(
    "--style",
    type=click.Choice(list(STYLES), case_sensitive=False),
    help="Draw the map in this style. Pictures are natural by default.",
)
@click.option("--json", "as_json", is_flag=True, help="Write a line of JSON for each map.")
def command(
    family: str,
    edges: int,
    number: int | None,
    every: bool,
    seed: int | None,
    output: str,
    style: str | None,
    as_json: bool,
) -> None:
    """Write a uniformly random rooted map of FAMILY with EDGES edges.

    Standard output gets planar_code, or SVG with --style. The root leads from the first vertex to
    its first neighbour. planar_code cannot tell some maps with loops apart, and a note says when
    that happens. JSON keeps every map.

    \b
    Examples:
      planaria random simple-triangulation 300 --seed 1 -o map.svg
      planaria random quadrangulation 40 -n 1000 | planaria filter --outerplanar --count
      planaria random map 3 --all --json
    """
    if every and (number is not None or seed is not None):
        raise click.UsageError("--all lists every map, so it goes with neither -n nor --seed")
    chosen = _target(output, style, as_json, every or (number or 1) > 1)
    maps = generate(family, edges) if every else _samples(family, edges, number or 1, seed)
    if style is not None or chosen.is_picture:
        write(draw(next(maps), style or "natural"), output, chosen.name)
    elif chosen.name == "planar_code":
        _write_planar_code(maps, output, chosen)
    elif chosen.name in HOLD_SEVERAL:
        write_several(maps, output, chosen)
    else:
        write(next(maps), output, chosen.name)


def _target(output: str, style: str | None, as_json: bool, several: bool) -> Format:
    """Choose the format, or refuse before any work is done."""
    default = "jsonl" if as_json else "svg" if style else "planar_code"
    chosen = output_format(output, default, as_json=as_json)
    if several and style:
        raise click.UsageError("--style draws one map, so it goes with neither -n nor --all")
    if several and chosen.name not in HOLD_SEVERAL:
        raise InputError(
            f"{output}: {chosen.name} is written with one map. For several, use .pc or .jsonl"
        )
    if chosen.name == "planar_code":
        refuse_terminal(output, "a pipe, --json, -o maps.pc or -o map.svg")
    return chosen


def _samples(family: str, edges: int, number: int, seed: int | None) -> Iterator[Embedding]:
    """The first map is that of the library for this seed. Nearby seeds share no later ones."""
    seeds = (None if seed is None else seed + (place << 64) for place in range(number))
    maps = (sample(family, edges, each) for each in seeds)
    # A bad size is refused before the output is opened.
    return chain([next(maps)], maps)


def _write_planar_code(maps: Iterable[Embedding], output: str, chosen: Format) -> None:
    def checked() -> Iterator[Embedding]:
        warned = False
        for place, each in enumerate(map(renumbered, maps), 1):
            if each.n > planar_code.MOST_VERTICES:
                raise InputError(
                    f"planar_code holds {planar_code.MOST_VERTICES:,} vertices at most,"
                    f" not {each.n:,}. {_INSTEAD}"
                )
            if not warned and (warned := not planar_code.reads_back(each, rooted=True)):
                warn(
                    f"map {place:,} reads back from planar_code as another rooted map, with its"
                    f" loops paired differently, and so may later ones. {_INSTEAD}"
                )
            yield each

    # The test above is stricter than the usual one, which ignores the root.
    write_several(checked(), output, chosen._replace(keeps=chosen.keeps ^ Keeps.NEIGHBOUR_LISTS))
