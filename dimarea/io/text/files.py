"""Bytes in and out: bounded reading, decoding, and writing that cannot damage anything."""

import codecs
import errno
import os
import secrets
import stat
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from dimarea.errors import InputError, MissingFile, closest, listing
from dimarea.io.text import in_memory

MOST_BYTES = 200_000_000
_MENDS = {
    **dict.fromkeys((errno.ENOSPC, errno.EDQUOT, errno.EFBIG), "Free some space, or choose another disk."),
    errno.EROFS: "Choose a disk that can be written to.",
}
_written: ContextVar[list[Path]] = ContextVar("written")


def is_file(path: Path) -> bool:
    return in_memory.find(path) is not None if in_memory.in_use() else path.is_file()


def read_bytes(path: Path, most: int = MOST_BYTES) -> bytes:
    if in_memory.in_use():
        return in_memory.read(path, most)
    try:
        if path.is_dir():
            raise InputError(f"{path}: this is a folder. Name the file in it.")
        if path.stat().st_size <= most:
            with path.open("rb") as stream:
                # A pipe or device reports no size, so it is read only as far as the limit.
                data = stream.read() if path.is_file() else stream.read(most + 1)
            if len(data) <= most:
                return data
    except (FileNotFoundError, NotADirectoryError):
        raise MissingFile(f"{path}: file not found. {_nearest(path)}") from None
    except InputError:
        raise
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{path}: cannot be read ({cause}). Close it in other programs, or check its name.") from None
    raise InputError(f"{path}: larger than the limit of {most / 1e6:g} MB. Split it, or thin the data.")


def _nearest(path: Path) -> str:
    try:
        near = closest(path.name, [entry.name for entry in path.parent.iterdir()])
    except OSError:
        near = None
    return f"Did you mean '{near}'?" if near else "Check its name. Paths in a job are relative to the job file."


def to_utf8(data: bytes, origin: str, encoding: str | None = None) -> tuple[bytes, str]:
    """Text as UTF-8 without a byte-order mark, and the name of the encoding that it had."""
    marks = (
        (codecs.BOM_UTF32_LE, "utf-32"),
        (codecs.BOM_UTF32_BE, "utf-32"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16"),
        (codecs.BOM_UTF16_BE, "utf-16"),
    )
    encoding = encoding or next((name for mark, name in marks if data.startswith(mark)), None)
    start = data[:2000]
    if not encoding and start.count(0) > len(start) // 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    if not encoding and data.isascii():
        return _text_only(data, origin), "UTF-8"
    for name in [encoding] if encoding else ["utf-8", "windows-1252"]:
        try:
            return _text_only(data.decode(name).lstrip("\ufeff").encode(), origin), name.upper()
        except LookupError:
            raise InputError(f"{origin}: '{name}' is not an encoding. Use utf-8, utf-16 or cp1252.") from None
        except UnicodeError:
            continue
    raise InputError(
        f"{origin}: not text in {encoding or 'UTF-8, UTF-16 or Windows-1252'}. Save it as UTF-8, "
        "or name its `encoding` in the job."
    )


def _text_only(data: bytes, origin: str) -> bytes:
    if b"\0" in data:
        raise InputError(f"{origin}: this is not a text file or an Excel workbook. Save it as CSV or .xlsx.")
    return data


def check_targets(targets: Iterable[Path], inputs: Iterable[Path] = ()) -> None:
    """Refuse outputs that cannot be written, or would replace an input or each other."""
    inputs, taken = list(inputs), set()
    for target in targets:
        try:
            if target.is_dir():
                raise InputError(f"{target}: this is a folder. Give a file name for the output.")
            if not target.parent.is_dir():
                raise InputError(f"{target}: the folder {target.parent} does not exist. Create it first.")
            if target.exists() and any(path.exists() and target.samefile(path) for path in inputs):
                raise InputError(f"{target}: this is an input and will not be overwritten. Choose another name.")
            place = target.resolve()
        except (OSError, RuntimeError) as error:  # the second for links in a circle
            cause = getattr(error, "strerror", None) or error
            raise InputError(f"{target}: cannot be written ({cause}). Choose another name.") from None
        if place in taken:
            raise InputError(f"{target}: named for two outputs. Give each its own file.")
        taken.add(place)


@contextmanager
def recording() -> Iterator[list[Path]]:
    """The files and folders that have been made, so that a run that is cut short can say which."""
    token = _written.set([])
    try:
        yield _written.get()
    finally:
        _written.reset(token)


def make_folder(folder: Path) -> None:
    if not folder.is_dir():
        folder.mkdir(parents=True, exist_ok=True)
        _written.get([]).append(folder)


def write_all(outputs: Mapping[Path, bytes], inputs: Iterable[Path] = ()) -> None:
    """Write every file in full beside its target, and only then put them all in place."""
    check_targets(outputs, inputs)
    drafts: dict[Path, Path] = {}
    moving: list[Path] = []

    def placed() -> list[Path]:
        # Asked of the disk, as Ctrl-C may come between a step and any note of it.
        return [each for each in moving if not os.path.lexists(drafts[each])]

    try:
        for target, data in outputs.items():
            if target.exists() and not target.is_file():
                raise InputError(f"{target}: this is not an ordinary file. Choose another name.")
            if target.exists():
                target.open("ab").close()  # fails now, not half-way, if another program has locked it
            drafts[target] = target.resolve().with_name(f".dimarea-{secrets.token_hex(6)}.tmp")
            with drafts[target].open("xb") as stream:
                _copy_permissions(target, drafts[target])
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
        for target, draft in drafts.items():
            moving.append(target)
            draft.replace(target.resolve())
    except OSError as error:
        mend = _MENDS.get(error.errno or 0, "Close it in other programs, or choose another place.")
        done = f" Already written: {listing(placed())}." if placed() else ""
        raise InputError(f"{target}: cannot be written ({error.strerror or error}). {mend}{done}") from None
    finally:
        _written.get([]).extend(placed())
        for draft in drafts.values():
            with suppress(OSError):  # a read-only disk refuses even to remove what is not there
                draft.unlink()


def _copy_permissions(old: Path, new: Path) -> None:
    """As far as the system lets us: only root gives a file away, and some disks have no permissions."""
    if not old.exists():
        return
    status = old.stat()
    if hasattr(os, "chown"):
        for owner, group in ((-1, status.st_gid), (status.st_uid, -1)):
            with suppress(OSError):
                os.chown(new, owner, group)
    with suppress(OSError):
        new.chmod(stat.S_IMODE(status.st_mode))


def too_large_to_read(name: object, size: int) -> list[str]:
    """A warning for a saved result that `read_bytes` will refuse."""
    warning = (
        f"{name} has {size / 1e6:.0f} MB, so dimarea cannot read it back: the limit is {MOST_BYTES / 1e6:g} MB. "
        "If a later job needs this result, split this job or thin its data."
    )
    return [warning] if size > MOST_BYTES else []
