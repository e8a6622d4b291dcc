"""The options and the output that the subcommands share."""

import sys
from collections.abc import Callable, Iterator
from itertools import chain
from pathlib import Path
from typing import Any, TypeVar

import click

from planaria.graph.graph import Graph
from planaria.io import read_all
from planaria.io.compression import extension_of
from planaria.io.output import is_standard_output
from planaria.io.source import name_of
from planaria.io.table import FORMATS, Format, writer_for
from planaria.runtime.errors import InputError

F = TypeVar("F", bound=Callable[..., Any])
T = TypeVar("T")

OUR_JSON = ("json", "jsonl")


def reading_options(command: F) -> F:
    """Add the keyword arguments of `planaria.read` to a command."""
    readable = ", ".join(each.name for each in FORMATS if each.reader)
    command = click.option(
        "--columns",
        metavar="A,B[,W]",
        callback=_parse_columns,
        help="An edge list's two ends and weight: names from its header, or numbers from 1"
        " if it has none.",
    )(command)
    command = click.option(
        "--encoding", metavar="NAME", help="The graph file's encoding, such as cp1251."
    )(command)
    return click.option(
        "--format",
        metavar="NAME",
        help=f"The graph file's format, in place of the guess: {readable}.",
    )(command)


def each_graph(file: str, reading: dict[str, Any]) -> Iterator[Graph]:
    """Yield the graphs of a file, and refuse one that has none."""
    return at_least_one(read_all(file, **reading), file, "graph")


def at_least_one(things: Iterator[T], file: str, what: str) -> Iterator[T]:
    if (first := next(things, None)) is None:
        raise InputError(f"{name_of(file)}: it holds no {what}")
    return chain([first], things)


def output_format(output: str, default: str, *inputs: str, as_json: bool = False) -> Format:
    """Return the format for an output, or refuse the output before any work is done."""
    refuse_overwriting(output, *inputs)
    target = Path(output)
    is_device = target.exists() and not target.is_file() and not extension_of(output)
    chosen = writer_for(output, default if is_device or is_standard_output(output) else None)
    if as_json and chosen.name not in OUR_JSON:
        raise click.UsageError(f"--json asks for JSON, but {output} asks for {chosen.name}")
    return chosen


def refuse_overwriting(output: str, *inputs: str) -> None:
    if is_standard_output(output) or not Path(output).is_file():
        return
    if any(file != "-" and Path(file).is_file() and Path(file).samefile(output) for file in inputs):
        raise InputError(f"{output}: this is the input. Choose another name for the output")


def refuse_terminal(output: str, instead: str) -> None:
    """Keep planar_code off the screen."""
    if is_standard_output(output) and sys.stdout.isatty():
        raise InputError(f"planar_code is binary, and standard output is a terminal. Use {instead}")


def say(text: str, *, aside: bool = False) -> None:
    """Print a line, with escapes for what the terminal's encoding lacks."""
    stream = sys.stderr if aside else sys.stdout
    encoding = stream.encoding or "utf-8"
    print(text.encode(encoding, "backslashreplace").decode(encoding), file=stream)


def remark(text: str) -> None:
    """Print a line on standard error, under the command's name."""
    say(f"planaria: {text}", aside=True)


def counted(count: int, one: str, many: str) -> str:
    return f"{count:,} {one if count == 1 else many}"


def _parse_columns(_: object, __: object, text: str | None) -> list[str] | list[int] | None:
    if text is None:
        return None
    names = [name.strip() for name in text.split(",")]
    return list(map(int, names)) if all(map(str.isdecimal, names)) else names
