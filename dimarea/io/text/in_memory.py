"""Files that are held in memory, and stand in for the disk."""

import posixpath
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import PurePath

from dimarea.errors import InputError, MissingFile, closest

_files: ContextVar[dict[str, bytes] | None] = ContextVar("files", default=None)


def _plain(name: str | PurePath) -> str:
    """By its text alone. On Windows, even resolving a name on another host would contact that host."""
    return posixpath.normpath(unicodedata.normalize("NFC", str(name)).replace("\\", "/"))


@contextmanager
def from_memory(files: Mapping[str, bytes | str]) -> Iterator[None]:
    """Inside this block, every job, table and saved result is found among `files`, and never on disk.

    A name may have folders, as in "reference/job.toml". The results are those of the same files on disk.
    """
    if not isinstance(files, Mapping) or not all(isinstance(each, bytes | str) for each in files.values()):
        raise InputError('from_memory takes each file\'s name and content, as in {"radii.csv": content}.')
    token = _files.set({_plain(name): each.encode() if isinstance(each, str) else each for name, each in files.items()})
    try:
        yield
    finally:
        _files.reset(token)


def in_use() -> bool:
    return _files.get() is not None


def find(path: PurePath) -> bytes | None:
    files, name = _files.get() or {}, _plain(path)
    if name in files:
        return files[name]
    # A job that was written on Windows may spell a name in other capitals.
    alike = [content for each, content in files.items() if each.casefold() == name.casefold()]
    return alike[0] if len(alike) == 1 else None


def read(path: PurePath, most: int) -> bytes:
    content, name = find(path), _plain(path)
    if content is None:
        near = closest(name, _files.get() or {})
        mend = f"Did you mean '{near}'?" if near else "Add it, or the folder that holds both it and the job."
        raise MissingFile(f"{name}: this file is not among those that were given. {mend}")
    if len(content) > most:
        raise InputError(f"{name}: larger than the limit of {most / 1e6:g} MB. Split it, or thin the data.")
    return content
