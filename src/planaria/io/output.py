"""Write a file so that a failure leaves the earlier one whole."""

import errno
import os
import re
import stat
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from io import BytesIO
from pathlib import Path
from typing import IO

from planaria.io.compression import StrPath, compression_of_path
from planaria.io.errors import FileError, located
from planaria.runtime.interrupt import unfinished_files


def is_standard_output(path: StrPath) -> bool:
    return path == "-" or os.fspath(path) in ("/dev/stdout", "/dev/fd/1", "/proc/self/fd/1")


def output_name(path: StrPath) -> str:
    """Name an output in a message."""
    return "standard output" if is_standard_output(path) else os.fspath(path)


@contextmanager
def open_output(path: StrPath) -> Iterator[IO[bytes]]:
    """Open a path, or standard output for "-", compressed if the extension says so.

    A regular file appears only when the block ends well. It keeps its permissions, and a
    symbolic link keeps pointing at it. Pipes and devices are written as they are.
    """
    try:
        with _open(path) as stream:
            if compression := compression_of_path(path):
                with compression.wrap(stream, "wb") as packed:
                    yield packed
            else:
                yield stream
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = "its folder does not exist" if error.errno == errno.ENOENT else error.strerror
        raise FileError(located(output_name(path), f"cannot write it: {cause or error}")) from error


def _open(path: StrPath) -> AbstractContextManager[IO[bytes]]:
    if is_standard_output(path):
        return _standard_output()
    target = Path(path)
    # Such a name may lead to a regular file, which the shell has opened and we must not replace.
    if re.fullmatch(r"/dev/stderr|(/dev|/proc/self)/fd/\d+", str(target)):
        return target.open("ab")
    if target.exists() and not target.is_file():
        return target.open("wb")
    return _replacing(Path(os.path.realpath(target)))


@contextmanager
def _standard_output() -> Iterator[IO[bytes]]:
    sys.stdout.flush()
    if hasattr(sys.stdout, "buffer"):
        yield sys.stdout.buffer
    else:  # A notebook's output takes only text.
        yield (held := BytesIO())
        sys.stdout.write(held.getvalue().decode())
    sys.stdout.flush()


@contextmanager
def _replacing(target: Path) -> Iterator[IO[bytes]]:
    earlier = target.stat() if target.exists() else None
    if earlier and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "the file is read-only")
    temporary = target.with_name(f".planaria-{os.urandom(8).hex()}.tmp")
    unfinished_files.add(temporary)
    try:
        with temporary.open("xb") as stream:
            if earlier:
                # Not every system has owners, and not every user may give a file away.
                with suppress(AttributeError, OSError):
                    os.chown(temporary, earlier.st_uid, earlier.st_gid)
                temporary.chmod(stat.S_IMODE(earlier.st_mode))
            yield stream
        temporary.replace(target)
    finally:
        temporary.unlink(missing_ok=True)
        unfinished_files.discard(temporary)
