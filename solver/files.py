"""Writing a file so that a failure, or a kill, leaves the old one whole."""

from __future__ import annotations

import errno
import io
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from solver.errors import InputError

FilePath = str | os.PathLike[str]
Target = FilePath | IO[bytes]

_PROBLEMS = {
    errno.ENOENT: "its folder does not exist; make the folder or choose another",
    errno.ENOTDIR: "its folder does not exist; make the folder or choose another",
    errno.EISDIR: "it is a folder; give a file's name",
    errno.EACCES: "permission is denied; close it in other programs or choose another place",
    errno.EROFS: "the disk is read-only; choose another place",
    errno.ENOSPC: "the disk is full; free some space or choose another place",
    errno.ENAMETOOLONG: "the name is too long; choose a shorter one",
}


@contextmanager
def writing(target: Target) -> Iterator[IO[bytes]]:
    """A binary file for a path, written atomically, or the open file itself, which stays open."""
    if isinstance(target, str | os.PathLike):
        with atomic_write(target) as file:
            yield file
    elif isinstance(target, io.TextIOBase) or not hasattr(target, "write"):
        kind = type(target).__name__
        raise InputError(f'Cannot write to a {kind}; give a path or a file opened with "wb".')
    else:
        yield target


@contextmanager
def atomic_write(path: FilePath) -> Iterator[IO[bytes]]:
    """A binary file that takes the place of `path` once the block has ended without an error."""
    with explaining_failure(path):
        final = _destination(path)
        if final is None:
            with expanded(path).open("wb") as stream:
                yield stream
            return
        with _draft_beside(final) as draft:
            with draft.open("xb") as file:
                with suppress(OSError):  # a new file has no mode to keep
                    shutil.copymode(final, draft)
                yield file
                file.flush()
                os.fsync(file.fileno())
            draft.replace(final)


def check_writable(path: FilePath) -> None:
    """Raise what `atomic_write` would, and leave the disk as it is."""
    with explaining_failure(path):
        if final := _destination(path):
            with _draft_beside(final) as draft:
                draft.touch(exist_ok=False)


def expanded(path: FilePath) -> Path:
    """Unlike `Path.expanduser`, it takes `~draft.csv` for a file's name, as a shell does."""
    return Path(os.path.expanduser(path))  # noqa: PTH111


def same_file(first: FilePath, second: FilePath) -> bool:
    """Whether two paths name one file, which need not exist yet."""
    one, other = (os.path.realpath(expanded(path)) for path in (first, second))
    try:
        return Path(one).samefile(other)
    except OSError:
        return os.path.normcase(one) == os.path.normcase(other)


def _destination(path: FilePath) -> Path | None:
    """The file to replace, behind any links, or None for a pipe or a device."""
    text = os.fspath(path)
    if not text or "\0" in text:
        raise InputError(f"{text!r} is not a file's name; give one.")
    given = expanded(text)
    if given.is_dir() or text.endswith(("/", os.sep)):
        raise OSError(errno.EISDIR, "")
    if given.exists():
        if not os.access(given, os.W_OK):
            raise OSError(errno.EACCES, "")
        if not given.is_file():
            return None
    return Path(os.path.realpath(given))


@contextmanager
def _draft_beside(final: Path) -> Iterator[Path]:
    draft = final.with_name(f".{final.name[:40]}.{secrets.token_hex(4)}.tmp")
    try:
        yield draft
    finally:
        with suppress(OSError):
            draft.unlink()


@contextmanager
def explaining_failure(path: FilePath) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        other = f"{(error.strerror or str(error)).lower()}; choose another place"
        problem = _PROBLEMS.get(error.errno or 0, other)
        raise InputError(f"Cannot write {os.fspath(path)}: {problem}.") from None
