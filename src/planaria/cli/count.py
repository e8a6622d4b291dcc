"""`planaria count`: exact numbers of rooted maps."""

from collections.abc import Iterable, Iterator

import click

from planaria.cli.common import say
from planaria.graph.limits import check_size
from planaria.maps.catalog import FAMILIES, count
from planaria.maps.recurrence import count_by_root_degree

# Python prints no integer beyond a limit that may be as low as 640 digits, and is slow at it.
_SHORT_BITS = 2_000


def _parse_sizes(_: object, __: object, text: str) -> int | range:
    ends = text.split("..")
    if len(ends) > 2 or not all(end.isdecimal() and len(end) < 100 for end in ends):
        raise click.BadParameter("give a number of edges such as 12, or a range such as 1..12")
    first, last = int(ends[0]), int(ends[-1])
    if first > last:
        raise click.BadParameter(f"the range {text} is empty. Write {last}..{first}")
    check_size(0, last)
    return range(first, last + 1) if len(ends) == 2 else first


@click.command(
    "count",
    short_help="Count the rooted maps of a family exactly.",
    epilog=f"\b\nFamilies:\n  {(chr(10) + '  ').join(FAMILIES)}",
)
@click.argument("family", metavar="FAMILY", type=click.Choice(list(FAMILIES)))
@click.argument("edges", callback=_parse_sizes)
@click.option(
    "--root-degree",
    is_flag=True,
    help="Tutte's table, for the family map: a count for each degree of the root face, from 0 up.",
)
@click.option("--json", "as_json", is_flag=True, help="Print a line of JSON for each size.")
def command(family: str, edges: int | range, root_degree: bool, as_json: bool) -> None:
    """Print how many rooted maps of FAMILY have EDGES edges.

    A range such as 1..12 gives a line for each size, which starts with that size. A size that no
    member has counts 0. To list the maps themselves, use planaria random --all.

    \b
    Examples:
      planaria count map 100
      planaria count simple-triangulation 3..30
      planaria count map 0..5 --root-degree
    """
    if root_degree and family != "map":
        raise click.UsageError(f"--root-degree is for the family map, not {family}")
    sizes = edges if isinstance(edges, range) else range(edges, edges + 1)
    for size, row in zip(sizes, _rows(family, sizes, root_degree), strict=True):
        if as_json:
            parts = f', "by_root_degree": [{_spelled(row, ", ")}]' if root_degree else ""
            total = _spelled([sum(row)], "")
            say(f'{{"family": "{family}", "edges": {size}, "count": {total}{parts}}}')
        else:
            say(f"{size} " * isinstance(edges, range) + _spelled(row, " "))


def _rows(family: str, sizes: range, root_degree: bool) -> Iterator[list[int]]:
    if root_degree:
        return iter(count_by_root_degree(sizes[-1])[sizes[0] :])
    return ([count(family, size)] for size in sizes)


def _spelled(numbers: Iterable[int], separator: str) -> str:
    return separator.join(map(_digits, numbers))


def _digits(number: int) -> str:
    if number.bit_length() <= _SHORT_BITS:
        return str(number)
    from flint import fmpz

    return str(fmpz(number))
