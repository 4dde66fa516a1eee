"""What every result can do, and a result loaded from its file."""

import copy
import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal, TypeAlias
from warnings import warn

import pandas as pd

from dimarea.api.quantity import Quantity
from dimarea.errors import InputError
from dimarea.io.saved import gtc, reader, writer
from dimarea.io.saved.comparison import intervals
from dimarea.io.saved.dcc import writer as dcc
from dimarea.io.saved.meeting import meeting_warnings
from dimarea.io.tables.inputs import Inputs, PathLike
from dimarea.io.text.files import too_large_to_read, write_all
from dimarea.report import html, plotting, spreadsheet, text
from dimarea.report.common import provenance
from dimarea.report.document import Document
from dimarea.report.heading import heading

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Trials: TypeAlias = int | Literal["auto"]
Progress: TypeAlias = Callable[[int, int | None], None]


class _Stored:
    """A name, warnings and quantities, and the JSON that holds them."""

    _paths: list[Path]

    def __init__(
        self, name: str, warnings: tuple[str, ...], quantities: Mapping[str, writer.Stated], fields: Mapping[str, Any]
    ) -> None:
        self.name, self.warnings = name, warnings
        self._stated, self._fields, self._intervals = quantities, fields, intervals(fields)

    @cached_property
    def _quantities(self) -> dict[str, Quantity]:
        return {key: Quantity(*stated, self._intervals.get(key)) for key, stated in self._stated.items()}

    @property
    def quantities(self) -> Mapping[str, Quantity]:
        return MappingProxyType(self._quantities)

    @property
    def A0(self) -> Quantity:
        """The zero-pressure effective area in mm²."""
        if "A0" not in self.quantities:
            raise AttributeError("this result has no A0; see its `quantities`")
        return self.quantities["A0"]

    def to_gtc(self, path: PathLike) -> None:
        """Write the quantities as a GTC archive, in which they keep their correlations with other results."""
        archive = gtc.archive(self._stated, self._fields, self.warnings)
        write_all({Path(path): archive.content}, self._paths)
        for warning in archive.warnings:
            warn(warning, stacklevel=2)


class SavedResult(_Stored):
    """A result read from its file. Its quantities keep their correlations with every other result's."""

    def __init__(self, stored: reader.Saved) -> None:
        self._stored, self._paths = stored, [Path(stored.origin).absolute()]
        super().__init__(
            stored.document["name"], tuple(stored.document["warnings"]), stored.quantities, stored.document
        )

    def to_dict(self) -> dict[str, Any]:
        """The whole document as it was saved."""
        return copy.deepcopy(self._stored.document)

    def __repr__(self) -> str:
        return f"{self.name}: " + ", ".join(f"{key} = {value}" for key, value in self.quantities.items())


def load_result(path: PathLike) -> SavedResult:
    """Read a result that --save or `Result.save` wrote, or a digital certificate that carries one."""
    return SavedResult(reader.loads(Inputs().read(path), os.fspath(path)))


class Result(_Stored):
    """A finished result. Printing it gives the summary, and a notebook shows it as tables."""

    def __init__(
        self,
        name: str,
        inputs: Inputs,
        content: writer.Content,
        *,
        describe: Callable[[], Document],
        warnings: tuple[str, ...],
        seed: int | None = None,
        certificate: Mapping[str, str] | None = None,
    ) -> None:
        if certificate:
            content = replace(content, fields={"certificate": certificate, **content.fields})
        unseen = [warning for reading in inputs.readings for warning in reading.unseen()]
        met = meeting_warnings(list(inputs.results.values()))
        super().__init__(
            name,
            (*unseen, *inputs.file_warnings(), *inputs.warnings, *warnings, *met),
            content.quantities,
            content.fields,
        )
        self._content, self._describe, self._seed = content, describe, seed
        self._hashes, self._paths, self._readings = inputs.hashes, inputs.paths, inputs.readings

    def __getstate__(self) -> dict[str, Any]:
        # The document holds local functions, which cannot be pickled. A copy makes its own when it needs one.
        return {key: value for key, value in vars(self).items() if key != "_document"}

    @cached_property
    def _document(self) -> Document:
        origins = provenance(self._readings, self._hashes, self._seed)
        labels = heading(self._content.fields.get("certificate", {}))
        return replace(self._describe(), heading=labels, warnings=self.warnings, provenance=origins)

    def to_dict(self) -> dict[str, Any]:
        """What --json prints and `save` writes."""
        return writer.document(self.name, self._content, self.warnings, self._hashes, self._readings)

    def tables(self) -> dict[str, pd.DataFrame]:
        """Every table of the report, at full precision."""
        sections = (*self._document.sections, *self._document.provenance)
        return {section.key: section.frame.copy() for section in sections if section.frame is not None}

    def figures(self) -> dict[str, "Figure"]:
        """Every plot of the report. pyplot and the caller's matplotlib settings are left alone."""
        return {plot.key: plotting.figure(plot) for plot in self._document.plots}

    def save(self, path: PathLike) -> None:
        """Write the result as JSON, with every signed contribution."""
        for warning in self._write({"save": Path(path)}):
            warn(warning, stacklevel=2)

    def report(self, path: PathLike) -> None:
        """Write one self-contained HTML page."""
        self._write({"report": Path(path)})

    def to_excel(self, path: PathLike) -> None:
        """Write the tables as an .xlsx workbook."""
        self._write({"xlsx": Path(path)})

    def to_dcc(self, path: PathLike, *, embed_result: bool = False) -> None:
        """Write an area or a cross-float as a digital calibration certificate, from its job's [certificate].

        With `embed_result` it carries the saved result, budget and all, and serves wherever that does.
        """
        for warning in self._write({"dcc_with_result" if embed_result else "dcc": Path(path)}):
            warn(warning, stacklevel=2)

    def _render(self, output: str) -> bytes:
        if output in ("dcc", "dcc_with_result"):
            return dcc.written(self.to_dict(), self._stated, embed_result=output != "dcc")
        if output == "xlsx":
            return spreadsheet.workbook(self._document)
        content = html.page(self._document) if output == "report" else writer.dumps(self.to_dict())
        return content.encode(errors="replace")

    def _made(self, output: str, name: object) -> tuple[bytes, list[str]]:
        """One kind of output, and any warnings about the file of that name."""
        if output == "gtc":
            archive = gtc.archive(self._stated, self._fields, self.warnings)
            return archive.content, list(archive.warnings)
        content = self._render(output)
        is_read_back = output in ("save", "dcc_with_result")
        return content, too_large_to_read(name, len(content)) if is_read_back else []

    def _write(self, targets: Mapping[str, Path]) -> list[str]:
        """Write each kind of output to its file, and give any warnings about them."""
        contents, warnings = {}, []
        for output, path in targets.items():
            try:
                contents[path], own = self._made(output, path)
            except OSError as error:  # openpyxl and matplotlib need room for files of their own
                raise InputError(
                    f"{path}: cannot be made, as the temporary folder cannot be used ({error.strerror or error}). "
                    "Free some space there, or name another folder in the environment variable TMPDIR."
                ) from None
            warnings += own
        write_all(contents, self._paths)
        return warnings

    def __repr__(self) -> str:
        return text.summary(self._document, with_warnings=True)

    def _repr_html_(self) -> str:
        return html.fragment(self._document)
