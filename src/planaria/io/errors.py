"""Errors and warnings that name a file, a line and a cause."""

from collections.abc import Collection

from planaria.runtime.errors import InputError, VerificationError, warn_caller


class FileError(InputError):
    """A file cannot be read or written. The message starts with its name."""


class MissingFileError(FileError, FileNotFoundError):
    """There is no such file."""


class FalseProofError(FileError, VerificationError):
    """A saved result is well formed, but what it states cannot be so."""


class FileWarning(UserWarning):
    """A format dropped part of a graph, or a reader had to guess."""


def located(name: str, cause: str, line: int | None = None) -> str:
    return f"{name}: {cause}" if line is None else f"{name}, line {line}: {cause}"


def warn_dropped(format: str, parts: Collection[str], name: str | None = None) -> None:
    """Say what a format dropped, if anything, from the file of this name."""
    if parts:
        remark = f"{format} dropped {', '.join(parts)}. JSON keeps everything"
        warn(remark if name is None else located(name, remark))


def warn(message: str) -> None:
    """Issue a `FileWarning`."""
    warn_caller(message, FileWarning)
