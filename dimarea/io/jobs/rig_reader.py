"""What the readers of a cross-float or pressure job share: its values for each point, and its warnings."""

import numpy as np

from dimarea.errors import InputError
from dimarea.gases import GASES
from dimarea.io.jobs.job import Job
from dimarea.io.jobs.section import Section
from dimarea.io.tables.observations import Observations, read_observations, vocabulary
from dimarea.uncertainty.uncertain import Uncertain, exact

AMBIENT = ("air pressure", "air temperature", "humidity")


class RigReader:
    """`columns` holds by its role whatever has a value at each point, from the table or from a key."""

    def __init__(self, job: Job, observations: Observations) -> None:
        self.job, self.observations, self.n = job, observations, len(observations.rows)
        self.columns = dict(observations.columns)
        self.warnings = list[str]()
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

    def has_loads(self, side: str) -> bool:
        return f"{side} load" in self.columns or f"{side} pieces" in self.observations.pieces


def read_points(job: Job, allowed: tuple[str, ...]) -> Observations:
    """The job's table. `allowed` are the words with which the roles of its columns may begin."""
    table = job.table("observations", vocabulary)
    random = job.correlation("column_correlation") is not None
    observations = read_observations(table, random)
    for role in (*observations.columns, *observations.pieces):
        side = role.split()[0]
        if side in ("reference", "test", "balance", "area", "indicated") and side not in allowed:
            name = role.removeprefix("balance ")
            mend = f"Name it 'reference {name}' or 'test {name}'." if side == "balance" else "Remove it."
            raise InputError(
                f"{observations.origin}, row {table.grid.header[0]}: a column '{name}' has no place in this job. {mend}"
            )
    return observations
