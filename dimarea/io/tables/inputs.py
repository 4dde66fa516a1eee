"""The files and frames that one result is made from: opened once, hashed, and remembered."""

import hashlib
import os
import re
from collections.abc import Collection, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from dimarea.errors import InputError
from dimarea.io.formats import calypso, markup, qif, roundpak, roundpak_results
from dimarea.io.formats.circles import Export, circles_grid
from dimarea.io.formats.delimited import read_text
from dimarea.io.formats.grid import Grid
from dimarea.io.formats.options import Options
from dimarea.io.formats.workbook import is_workbook, read_frame, read_workbook
from dimarea.io.tables.header import from_grid
from dimarea.io.tables.reading import Reading
from dimarea.io.tables.table import Table
from dimarea.io.text import in_memory
from dimarea.io.text.files import MOST_BYTES, is_file, read_bytes, to_utf8
from dimarea.io.text.headings import Heading, Vocabulary, heading
from dimarea.io.text.units import spelled

PathLike: TypeAlias = str | os.PathLike[str]
# A table is a file, a DataFrame, or columns by name: arrays with pint units, or with units in their names.
TableLike: TypeAlias = PathLike | pd.DataFrame | Mapping[str, Any]


class Inputs:
    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder or Path()
        self.hashes: dict[str, str] = {}
        self.paths: list[Path] = []
        self.warnings: list[str] = []  # of doubts that belong to no one table
        self.results: dict[str, Any] = {}  # the saved results among them, by name
        self.exports: dict[str, Export] = {}  # all that the measuring machines' files hold, by name
        self._tables: dict[object, Table] = {}

    @property
    def tables(self) -> list[Table]:
        return list(self._tables.values())

    @property
    def readings(self) -> list[Reading]:
        return [table.reading for table in self._tables.values()]

    def doubts(self) -> tuple[str, ...]:
        return tuple(doubt for reading in self.readings for doubt in reading.doubts())

    def file_warnings(self) -> list[str]:
        """What the tables' files gave cause for, in the columns that were used."""
        found = ((table, *each) for table in self._tables.values() for each in table.grid.warnings)
        return list(dict.fromkeys(text for table, i, text in found if i is None or i in table.reading.used))

    def remember(self, name: str, content: bytes) -> None:
        self.hashes[name] = hashlib.sha256(content).hexdigest()

    def note(self, table: Table) -> None:
        """Count a table that was put together elsewhere among those read."""
        self._tables[table.origin] = table

    def fingerprint(self, *more: str, without: Collection[str] = (), instead: Collection[str] = ()) -> str:
        """The same for the same content, wherever it is stored. Hashes may stand `instead` of some files'."""
        hashes = sorted([*instead, *(digest for name, digest in self.hashes.items() if name not in without)])
        return hashlib.sha256(repr((more, hashes)).encode()).hexdigest()[:16]

    def read(self, name: PathLike, most: int = MOST_BYTES) -> bytes:
        """A file's bytes. Backslashes are taken as folder separators on every system."""
        data = self._bytes(name, most)
        self.remember(os.fspath(name), data)
        return data

    def _bytes(self, name: PathLike, most: int = MOST_BYTES) -> bytes:
        path = self.folder / os.fspath(name).replace("\\", "/")
        data = read_bytes(path, most)
        if not in_memory.in_use():
            self.paths.append(path.resolve())
        return data

    def table(
        self, source: TableLike, vocabulary: Vocabulary, options: Options, label: str, wanted: str = "diameter"
    ) -> Table:
        """Open a table. `label` names one that is not a file; `wanted` matters to an export of circles only."""
        named = isinstance(source, str | os.PathLike)
        key = (os.fspath(source) if isinstance(source, str | os.PathLike) else id(source), repr(options), wanted)
        if key not in self._tables:
            origin = str(key[0]) if named else label
            if isinstance(source, str | os.PathLike):
                data = self._bytes(origin)
                self.hashes[origin] = ""  # keeps its place among the inputs
                with ThreadPoolExecutor(1) as pool:  # hashing a large file takes a quarter as long as parsing it
                    pool.submit(self.remember, origin, data)
                    grid, options = self._grid(data, origin, vocabulary, options, wanted)
            else:
                grid = read_frame(_as_frame(source, label))
                content = repr((grid.header, grid.rows)).encode() + b"".join(c.tobytes() for (c,) in grid.bulk)
                self.remember(label, content)
            has_points = {"x", "y", "z"} <= {heading(label).name for label in grid.header[1]}
            if origin not in self.exports and (options.select or (options.axis and not has_points)):
                keys = "`select`" if has_points else "`select` and `axis`"
                idle = f"{origin}: this is no export of circles, so {keys} had no effect on it."
                grid = replace(grid, warnings=(*grid.warnings, (None, idle)))
            self._tables[key] = from_grid(grid, origin, options)
        return self._tables[key]

    def _grid(self, data: bytes, name: str, known: Vocabulary, options: Options, wanted: str) -> tuple[Grid, Options]:
        """The file's cells, and the options that are still to be applied to them."""

        def vocabulary(column: Heading) -> str | None:
            return options.named(column) or known(column)

        markup.refuse_foreign(data, name)
        if is_workbook(data):
            grid = read_workbook(data, name, vocabulary, options.sheet)
            return calypso.checked_as_plain(grid, name, options), options
        data, encoding = to_utf8(data, name, options.encoding)
        markup.refuse_foreign(data, name)  # again, as its encoding may have hidden it
        if markup.is_xml(data):
            root = markup.parse_xml(data, name)
            if not qif.is_qif(root):
                raise markup.unknown_xml(root, data, name)
            self.exports[name] = qif.read_qif(root, name)
            return circles_grid(self.exports[name], name, options, wanted), options
        if calypso.is_calypso(data) and (own := calypso.without_columns(data, name, options)):
            self.exports[name] = calypso.read_calypso(data, name, lambda: self._calypso_header(name))
            grid = circles_grid(self.exports[name], name, own[0], wanted)
            return replace(grid, warnings=(*grid.warnings, *((None, warning) for warning in own[1]))), own[0]
        if roundpak_results.is_roundness_result(data):
            return roundpak_results.read_roundness_result(data, name), options
        if roundpak.is_roundpak(data):
            return roundpak.read_roundpak(data, name), options
        grid = read_text(data, encoding, name, vocabulary, options.decimal)
        return calypso.checked_as_plain(grid, name, options), options

    def _calypso_header(self, name: str) -> bytes | None:
        beside = re.sub(r"(?i)_(?:chr|fet)(?=\.txt$)", "_hdr", name)
        if beside == name or not is_file(self.folder / beside.replace("\\", "/")):
            return None
        return to_utf8(self.read(beside), beside)[0]

    def include(self, other: "Inputs", prefix: str) -> None:
        """Take in the inputs of a job that is part of this result."""
        self.hashes |= {(Path(prefix) / name).as_posix(): digest for name, digest in other.hashes.items()}
        self.paths += other.paths
        self.warnings += other.warnings
        self._tables |= {(prefix, key): table for key, table in other._tables.items()}


def _as_frame(source: object, label: str) -> pd.DataFrame:
    if isinstance(source, pd.DataFrame):
        return source
    if isinstance(source, Mapping):
        columns = {
            f"{name} ({spelled(values)})" if hasattr(values, "units") else name: np.asarray(
                getattr(values, "magnitude", values)
            )
            for name, values in source.items()
        }
        if len({values.shape for values in columns.values()}) == 1 and next(iter(columns.values())).ndim == 1:
            return pd.DataFrame(columns)
    raise InputError(f"{label}: a table is a file name in quotes, a DataFrame, or named columns of equal length.")
