"""What every result can do, and a result loaded from its file."""

import copy
import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import pandas as pd

from dimarea._version import __version__
from dimarea.api.quantity import Quantity
from dimarea.errors import InputError
from dimarea.io.jobs.job import Job
from dimarea.io.saved import reader as saved
from dimarea.io.tables.inputs import Inputs, PathLike
from dimarea.io.text.files import write_all
from dimarea.report import html, plotting, spreadsheet, text
from dimarea.report.common import expanded, provenance
from dimarea.report.document import Document
from dimarea.uncertainty.budget import Coverage, budget, effective_dof
from dimarea.uncertainty.least_squares import Consistency
from dimarea.uncertainty.montecarlo import Settings
from dimarea.uncertainty.sources import LOCAL
from dimarea.uncertainty.uncertain import Uncertain
from dimarea.uncertainty.validation import MonteCarlo

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Trials: TypeAlias = int | Literal["auto"]
Progress: TypeAlias = Callable[[int, int | None], None]


class _Stored:
    """A name, warnings and quantities, and the JSON that holds them."""

    name: str
    warnings: tuple[str, ...]
    quantities: Mapping[str, Quantity]

    @property
    def A0(self) -> Quantity:
        """The zero-pressure effective area in mm²."""
        if "A0" not in self.quantities:
            raise AttributeError("this result has no A0; see its `quantities`")
        return self.quantities["A0"]


class SavedResult(_Stored):
    """A result read from its file. Its quantities keep their correlations with every other result's."""

    def __init__(self, stored: saved.Saved) -> None:
        self._stored = stored
        self.name, self.warnings = stored.document["name"], tuple(stored.document["warnings"])
        self.quantities = MappingProxyType({key: Quantity(*entry) for key, entry in stored.quantities.items()})

    def to_dict(self) -> dict[str, Any]:
        """The whole document as it was saved."""
        return copy.deepcopy(self._stored.document)

    def __repr__(self) -> str:
        return f"{self.name}: " + ", ".join(f"{key} = {value}" for key, value in self.quantities.items())


def load_result(path: PathLike) -> SavedResult:
    """Read a result that --save or `Result.save` wrote."""
    return SavedResult(saved.loads(Inputs().read(path), os.fspath(path)))


class Result(_Stored):
    """A finished result. Printing it gives the summary, and a notebook shows it as tables."""

    def __init__(
        self,
        kind: str,
        name: str,
        inputs: Inputs,
        quantities: Mapping[str, Quantity],
        fields: Mapping[str, Any],
        describe: Callable[[], Document],
        warnings: tuple[str, ...],
        seed: int | None = None,
    ) -> None:
        self.name = name
        self.warnings = (*(warning for reading in inputs.readings for warning in reading.unseen()), *warnings)
        self.quantities = MappingProxyType(dict(quantities))
        self._kind, self._fields, self._describe, self._seed = kind, fields, describe, seed
        self._hashes, self._paths, self._readings = inputs.hashes, inputs.paths, inputs.readings

    @cached_property
    def _document(self) -> Document:
        origins = provenance(self._readings, self._hashes, self._seed)
        return replace(self._describe(), warnings=self.warnings, provenance=origins)

    def to_dict(self) -> dict[str, Any]:
        """What --json prints and `save` writes."""
        read = [
            {
                "input": reading.origin,
                "form": reading.form,
                "rows": reading.rows,
                "columns": [
                    {"header": reading.labels[i], "role": role, "unit": unit}
                    for i, (role, unit) in sorted(reading.used.items())
                ],
                "left_out": reading.left_out,
            }
            for reading in self._readings
        ]
        document = {
            "schema": f"dimarea/{self._kind}/{saved.VERSION}",
            "version": __version__,
            "name": self.name,
            **self._fields,
            "warnings": self.warnings,
            "inputs": [{"name": name, "sha256": digest} for name, digest in self._hashes.items()],
            "tables": read,
            **saved.encode({key: (q._x, q.unit) for key, q in self.quantities.items()}),
        }
        return dict(saved.plain(document))

    def tables(self) -> dict[str, pd.DataFrame]:
        """Every table of the report, at full precision."""
        sections = (*self._document.sections, *self._document.provenance)
        return {section.key: section.frame.copy() for section in sections if section.frame is not None}

    def figures(self) -> dict[str, "Figure"]:
        """Every plot of the report. pyplot and the caller's matplotlib settings are left alone."""
        return {plot.key: plotting.figure(plot) for plot in self._document.plots}

    def save(self, path: PathLike) -> None:
        """Write the result as JSON, with every signed contribution."""
        self._write({"save": Path(path)})

    def report(self, path: PathLike) -> None:
        """Write one self-contained HTML page."""
        self._write({"report": Path(path)})

    def to_excel(self, path: PathLike) -> None:
        """Write the tables as an .xlsx workbook."""
        self._write({"xlsx": Path(path)})

    def _render(self, output: str) -> bytes:
        if output == "xlsx":
            return spreadsheet.workbook(self._document)
        content = html.page(self._document) if output == "report" else saved.dumps(self.to_dict())
        return content.encode(errors="replace")

    def _write(self, targets: Mapping[str, Path]) -> None:
        write_all({path: self._render(output) for output, path in targets.items()}, self._paths)

    def __repr__(self) -> str:
        return text.summary(self._document, with_warnings=True)

    def _repr_html_(self) -> str:
        return html.fragment(self._document)


def finished(x: Uncertain, unit: str, fingerprint: str, scale: float | None = None) -> Quantity:
    """x, from SI unless a `scale` is given, with its job's own errors told apart from every other job's."""
    owned = x.relabelled(lambda s: replace(s, id=f"#{fingerprint}{s.id[1:]}") if s.id.startswith(LOCAL) else s)
    return Quantity(owned.scaled(1 / saved.UNITS[unit] if scale is None else scale), unit)


def quantity_fields(quantity: Quantity) -> dict[str, Any]:
    return {"value": quantity.value, "u": quantity.u, "unit": quantity.unit}


def budget_fields(quantity: Quantity) -> list[dict[str, Any]]:
    return [{"name": line.name, "contribution": line.contribution} for line in budget(quantity._x)]


def coverage_fields(quantity: Quantity, coverage: Coverage) -> dict[str, Any]:
    k, half_width = expanded(quantity._x, coverage)
    return {"k": k, "U": half_width, "probability": coverage.probability, "dof": effective_dof(quantity._x)}


def monte_carlo_fields(result: MonteCarlo) -> dict[str, Any]:
    return {key: value for key, value in vars(result).items() if not key.startswith("_")}


def temperature_fields(kelvin: float) -> dict[str, Any]:
    return {"value": round(kelvin - 273.15, 9), "u": 0.0, "unit": "degC"}


def read_settings(job: Job, threads: int | None, progress: Progress | None) -> Settings | None:
    """Monte Carlo's settings, if the job or its caller asks for it."""
    seed = job.integer("seed", 0)
    if threads is not None and not 1 <= threads <= 256:
        raise InputError(f"Monte Carlo cannot use {threads} threads. Give 1 to 256, or leave it out.")
    if "monte_carlo" not in job:
        return None
    automatic = str(job.content["monte_carlo"]).lower() == "auto"
    trials: Trials = "auto" if automatic else job.integer("monte_carlo", 100) or 100
    return Settings(trials, seed, threads, job.coverage.probability or 0.95, progress)


def chi2_fields(test: Consistency | None) -> dict[str, Any]:
    return {"chi2": test and test.chi2, "dof": test and test.dof, "p_value": test and test.p_value}
