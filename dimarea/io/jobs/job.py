"""A whole job, and the keys that every kind has."""

import hashlib
import json
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeAlias

from dimarea.errors import InputError
from dimarea.io.jobs.certificate import read_certificate, without_certificate
from dimarea.io.jobs.keys.kinds import Group
from dimarea.io.jobs.section import Section
from dimarea.io.saved.reader import Saved
from dimarea.io.saved.writer import Labels
from dimarea.io.tables.inputs import Inputs, PathLike
from dimarea.io.text import toml
from dimarea.uncertainty.budget import Coverage
from dimarea.uncertainty.montecarlo import Settings

JobLike: TypeAlias = PathLike | Mapping[str, Any]


class Job(Section):
    """A whole job, from a file or a mapping. `overrides` are flags or arguments, which win over its keys."""

    def __init__(self, source: JobLike, keys: Group, overrides: Mapping[str, Any]) -> None:
        inputs, origin, self.default_name = Inputs(), "job", "unnamed"
        self._file, self._bytes = "", b""
        content: Mapping[str, Any]
        if isinstance(source, Mapping):
            content = source
        elif isinstance(source, str | os.PathLike):
            path, origin = Path(source), os.fspath(source)
            inputs, self.default_name, self._file = Inputs(path.parent), path.stem, path.name
            self._bytes = inputs.read(path.name, toml.MOST_BYTES)
            content = toml.parse_job(self._bytes, origin)
        else:
            raise InputError("a job is the name of a TOML file, or a mapping with the same keys.")
        self._stated = {key: value for key, value in content.items() if key != "certificate"}
        given = {key: value for key, value in overrides.items() if value is not None}
        super().__init__({**content, **given}, keys, inputs, origin)
        self.certificate = read_certificate(self.section("certificate"))

    @property
    def name(self) -> str:
        return self.text("name", self.default_name)

    @property
    def reference_temperature(self) -> float:
        return self.value("reference_temperature")

    @property
    def coverage(self) -> Coverage:
        if "coverage_probability" not in self:
            return Coverage(self.value("coverage_factor"))
        if "coverage_factor" in self:
            self.fail("coverage_factor", "give either this or coverage_probability, not both.")
        return Coverage(probability=self.value("coverage_probability"))

    def monte_carlo(self, threads: int | None, progress: Callable[[int, int | None], None] | None) -> Settings | None:
        """Monte Carlo's settings, if the job or its caller asks for it."""
        seed, coverage = self.integer("seed"), self.coverage
        probability, k = (coverage.probability, None) if coverage.probability else (0.95, coverage.k)
        if threads is not None and not 1 <= threads <= 256:
            raise InputError(f"Monte Carlo cannot use {threads} threads. Give 1 to 256, or leave it out.")
        if str(self.content.get("monte_carlo")).lower() == "auto":
            return Settings("auto", seed, threads, probability, progress, k)
        trials = self.integer("monte_carlo")
        return None if trials is None else Settings(trials, seed, threads, probability, progress, k)

    def labels(self) -> Labels:
        """Take these once all is read."""
        return Labels(self.fingerprints(), self.coverage, self.text("artefact") or None, self.text("lab") or None)

    def fingerprints(self) -> tuple[str, str]:
        """Two marks of the same job on the same data, whatever the flags.

        The first also holds the job file's bytes. It links a rerun to results that were saved with no other.
        The second does not, so comments, layout and line ends leave it as it is. Neither holds [certificate].
        In the second a saved result counts by its numbers, whatever its labels and its file.
        """
        keys = json.dumps(self._stated, sort_keys=True, default=_plain)
        job = without_certificate(self._bytes) if "certificate" in self else self._bytes
        own = (hashlib.sha256(job).hexdigest(),) if self._file else ()
        first = self.inputs.fingerprint(self.name, keys, without={self._file}, instead=own)
        results = {origin: _digest(result) for origin, result in self.inputs.results.items()}
        for origin, digest in results.items():
            keys = keys.replace(json.dumps(origin), digest)
        apart = {self._file, *results}
        return first, self.inputs.fingerprint("keys", self.name, keys, without=apart, instead=results.values())


def _digest(result: Saved) -> str:
    numbers = sorted((name, f"{float(x):.12g}", f"{x.u[0]:.6g}") for name, (x, _) in result.quantities.items())
    return hashlib.sha256(repr((result.document["name"], numbers)).encode()).hexdigest()


def _plain(value: object) -> str:
    """Tables count through their hashes, so only single values need spelling out."""
    return str(value) if isinstance(value, os.PathLike) or getattr(value, "ndim", 1) == 0 else type(value).__name__
