"""What the readers of a cross-float or pressure job share: its values for each point, and what it has to say."""

from dataclasses import replace

import numpy as np

from dimarea.crossfloat.rig import PressureUnit, Procedure
from dimarea.errors import InputError, suggest
from dimarea.gases import GASES
from dimarea.io.jobs.job import Job
from dimarea.io.jobs.section import Section
from dimarea.io.tables.observations import Observations, read_observations, vocabulary
from dimarea.io.text.units import PRESSURE, to_si
from dimarea.uncertainty.uncertain import Uncertain, exact

AMBIENT = ("air pressure", "air temperature", "humidity")


class RigReader:
    """`columns` holds by its role whatever has a value at each point, from the table or from a key."""

    def __init__(self, job: Job, observations: Observations) -> None:
        self.job, self.observations, self.n = job, observations, len(observations.rows)
        self.columns = dict(observations.columns)
        self.warnings, self.notes = list[str](), list[str]()
        self.absolute = job.choice("mode") == "absolute"
        self.fluid = job.section("fluid")
        name = self.fluid.text("name").lower()
        self.gas = name in GASES or "molar_mass" in self.fluid
        self.absolute_gas = self.absolute and (self.gas or not (name or "density" in self.fluid))
        for role in (*AMBIENT, "air density", "height difference"):
            self.per_point(job, role.replace(" ", "_"), role)
        self.per_point(self.fluid, "temperature", "fluid temperature")
        self.height_difference = self.or_constant("height difference", 0.0)
        self.leading = tuple(self.columns.values())  # as Rig.columns
        self.procedure = self._procedure()

    def _procedure(self) -> Procedure:
        procedure = self.observations.procedure or Procedure(np.ones(self.n, dtype=bool))
        for item in self.job.items("leave_out_series"):
            name = item.content["leave_out_series"]
            name = str(name) if isinstance(name, int) else item.text("leave_out_series")
            if procedure.series is None:
                item.fail("leave_out_series", f"{self.observations.origin} has no column 'series'. Add one.")
            members = np.char.lower(procedure.series) == name.lower()
            if not members.any():
                hint = suggest(name, dict.fromkeys(map(str, procedure.series)))
                item.fail("leave_out_series", f"{self.observations.origin} has no series '{name}'. {hint}")
            procedure = replace(procedure, included=procedure.included & ~members)
            if not procedure.included.any():
                item.fail("leave_out_series", "this leaves no point. Keep a series.")
        return procedure

    def pressure_unit(self) -> PressureUnit | None:
        key = "pressure_unit" if "pressure_unit" in self.job else "pressures"
        if key not in self.job:
            return self.observations.unit
        name = self.job.text(key) if key == "pressure_unit" else self.job.items(key)[0].typed(key)[1]
        with self.job.at(key):
            return PressureUnit(name, to_si(name, PRESSURE)[0])

    def per_point(self, section: Section, key: str, role: str) -> Uncertain | None:
        """A column, or the key that stands in for it with the same value in every row."""
        if key in section:
            if role in self.columns:
                section.fail(key, f"{self.observations.origin} also has a column for this. Give it in one place only.")
            self.columns[role] = section.uncertain(key, role.removeprefix("balance "))[np.zeros(self.n, dtype=int)]
        return self.columns.get(role)

    def or_constant(self, role: str, value: float) -> Uncertain:
        """A column, which has this value if the job does not give it. A component can still be of it."""
        return self.columns.setdefault(role, exact(np.full(self.n, value)))

    def compare(
        self, what: str, origin: str, saved: Uncertain | None, stated: Uncertain, unit: str, scale: float
    ) -> None:
        """Warn if the job states a constant otherwise than the calibration that it takes its area from."""
        before, now = float(saved or 0.0), float(stated)
        if abs(now - before) > max(1e-4 * abs(before), 2 * (saved.u[0] if saved else 0.0)):
            self.warnings.append(
                f"{origin} was calibrated with a {what} of {before * scale:.6g} {unit}, but this job states "
                f"{now * scale:.6g} {unit}, which is used. The area holds only with the first, so the lowest pressures "
                "are off the most. Remove the key, unless the balance was changed."
            )

    def has_loads(self, side: str) -> bool:
        return f"{side} load" in self.columns or f"{side} pieces" in self.observations.pieces


def read_points(job: Job, allowed: tuple[str, ...]) -> Observations:
    """The job's table. `allowed` are the words with which the roles of its columns may begin."""
    table = job.table("observations", vocabulary)
    random = job.correlation("column_correlation") is not None
    observations = read_observations(table, random, job.reference_temperature)
    for role in (*observations.columns, *observations.pieces):
        side = role.split()[0]
        if side in ("reference", "test", "balance", "area", "indicated", "differential") and side not in allowed:
            name = role.removeprefix("balance ")
            mend = f"Name it 'reference {name}' or 'test {name}'." if side == "balance" else "Remove it."
            raise InputError(
                f"{observations.origin}, row {table.grid.header[0]}: a column '{name}' has no place in this job. {mend}"
            )
    for i, (role, _) in table.reading.used.items():
        if role == "indicated pressure" and "balance" in allowed and "nominal" in table.headings[i].name:
            raise InputError(
                f"{table.place(i)}: is this a gauge's reading? Name it 'indicated pressure', or remove it."
            )
    return observations
