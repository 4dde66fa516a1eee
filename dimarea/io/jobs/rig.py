"""What cross-float and pressure jobs have in common: the air, the fluid, the balances and their errors."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat import air
from dimarea.crossfloat.equation import Balance, Rig
from dimarea.crossfloat.prior import Known
from dimarea.errors import InputError, listing, suggest
from dimarea.gases import GASES
from dimarea.io.jobs.job import UNCERTAINTY_KEYS, Job, Section
from dimarea.io.tables import mass_sets, observations
from dimarea.io.tables.observations import KINDS, Observations, implausible
from dimarea.io.text import units
from dimarea.io.text.headings import heading
from dimarea.uncertainty.sources import LOCAL, Source
from dimarea.uncertainty.uncertain import Uncertain, effect, exact

_AMBIENT = ("air pressure", "air temperature", "humidity")
KEYS = (
    "mode", "gravity", "air_density", "air_pressure", "air_temperature", "humidity", "co2", "height_difference",
    "observations", "column_correlation", "fluid", "component",
)  # fmt: skip
BALANCE_KEYS = (
    "lambda", "lambda2", "expansion", "temperature", "tare", "masses", "mass_type", "mass_correlation", "masses_id",
    "density", "trim_density", "circumference", "submerged_volume", "tilt", "residual_pressure", "use",
)  # fmt: skip
AREA_KEYS = ("A0", "area", "A0_lambda_correlation", "reference_temperature")
_FLUID_KEYS = ("name", "density", "bulk_modulus", "expansion", "molar_mass", "temperature", "surface_tension", "factor")


class RigReader:
    """Gathers a rig's named inputs from the job and its observations. Each has one place only."""

    def __init__(self, job: Job, seen: Observations) -> None:
        self.job, self.seen, self.n = job, seen, len(seen.rows)
        self.inputs = dict(seen.columns)
        self.balances: dict[str, Balance] = {}
        self.mass_sets: dict[str, mass_sets.MassSet] = {}
        self.warnings = list[str]()
        self.absolute = job.choice("mode", ("gauge", "absolute"), "gauge") == "absolute"
        self.fluid = job.section("fluid", _FLUID_KEYS)
        name = self.fluid.text("name").lower()
        self.gas = name in GASES or "molar_mass" in self.fluid
        self.absolute_gas = self.absolute and (self.gas or not (name or "density" in self.fluid))
        for role in (*_AMBIENT, "air density", "height difference"):
            self._per_point(job, role.replace(" ", "_"), role)
        self._per_point(self.fluid, "temperature", "fluid temperature")
        self.inputs.setdefault("height difference", exact(np.zeros(self.n)))

    def _per_point(self, section: Section, key: str, role: str) -> None:
        """A key that stands in for a column with the same value in every row."""
        if key not in section:
            return
        if role in self.inputs:
            section.fail(key, f"{self.seen.origin} also has a column for this. Give it in one place only.")
        value = section.uncertain(key, KINDS[role], role.removeprefix("balance "))
        if implausible(role, value.value).any():
            section.fail(key, f"this is not a possible {role.removeprefix('balance ')}. Check its sign and unit.")
        self.inputs[role] = value[np.zeros(self.n, dtype=int)]

    def gravity(self, default: float | None = None) -> None:
        self.inputs["gravity"] = self.job.uncertain("gravity", units.GRAVITY, "gravity", default)
        if not 9.7 < float(self.inputs["gravity"]) < 9.9:
            self.job.fail("gravity", "gravity on Earth lies between 9.7 and 9.9 m/s^2. Check the value and its unit.")

    def air(self) -> None:
        job, given = self.job, [role for role in _AMBIENT if role in self.inputs]
        if self.absolute:
            if "air density" in self.inputs and self.inputs["air density"].value.any():
                job.fail("air_density", "in absolute mode the masses are in vacuum. Remove the air density.")
            return
        if "air density" in self.inputs:
            if {"air temperature", "humidity"} & set(given) or "co2" in job:
                self.warnings.append("The air density is given, so the air's other conditions do not enter it.")
            return
        if len(given) < len(_AMBIENT):
            missing = listing(role for role in _AMBIENT if role not in given)
            job.fail("air_density", f"gauge mode needs the air's buoyancy. Give this key, or also: {missing}.")
        self.inputs["co2"] = job.uncertain("co2", units.RATIO, "CO₂ in air", 400e-6)
        if not 0 <= float(self.inputs["co2"]) <= 0.01:
            job.fail("co2", 'this is a mole fraction, such as "400 ppm". Correct it.')
        # Every job that uses the formula makes the same error with it.
        formula = Source("CIPM-2007", "air density formula")
        self.inputs["air formula"] = exact(1.0).plus(effect(formula, air.RELATIVE_UNCERTAINTY))
        for role, (low, high) in (("air pressure", air.PRESSURE_RANGE), ("air temperature", air.TEMPERATURE_RANGE)):
            values = self.inputs[role].value
            if np.any(outside := (values < low - 1e-9) | (values > high + 1e-9)):
                self.warnings.append(
                    f"{self.seen.origin}, row(s) {listing(self.seen.rows[outside])}: the {role} is outside the "
                    "range of the CIPM-2007 formula (60 to 110 kPa, 15 to 27 °C), so the air density is less certain "
                    "than stated."
                )
        if 0 < self.inputs["humidity"].value.max() <= 0.01:
            self.warnings.append("The humidity is at most 1 %. If it is a fraction, multiply it by 100.")

    def has_loads(self, name: str) -> bool:
        return f"{name} load" in self.inputs or f"{name} pieces" in self.seen.pieces

    def conditions(self, section: Section, name: str, expansion: Uncertain | None) -> None:
        """A balance's temperature, tilt and residual pressure."""
        side, reference = name.removeprefix("balance"), self.job.reference_temperature
        self._per_point(section, "temperature", f"{name} temperature")
        self._per_point(section, "residual_pressure", f"{name} residual pressure")
        temperature = self.inputs.get(f"{name} temperature")
        if temperature is None and "area" not in self.inputs:
            self.warnings.append(f"The {name} temperature is not given, and is taken to be the reference temperature.")
        elif (
            temperature
            and expansion is None
            and (temperature.terms or np.any(np.abs(temperature.value - reference) > 1e-9))
        ):
            section.require("expansion", '"9.1e-6 /K" (piston and cylinder together)')
        self.inputs.setdefault(f"{name} temperature", exact(np.full(self.n, reference)))
        self.inputs[f"{name} expansion"] = expansion or exact(0.0)
        tilt = self.inputs[f"{name} tilt"] = section.uncertain("tilt", units.ANGLE, f"{side} tilt".strip(), 0.0)
        if abs(float(tilt)) > 0.05:
            section.fail("tilt", "no balance works at such a tilt. Check the unit.")
        # cos Θ is flat at 0, so first order misses that an uncertain tilt lowers the force by u²/2 on average.
        if (u := float(tilt.u[0])) > abs(float(tilt)) and u**2 / 2 > 5e-8:
            self.warnings.append(
                f"The {name} tilt is smaller than its uncertainty, so the budget misses an effect of about "
                f"{u**2 / 2 * 1e6:.2g} ppm. Give the largest likely tilt as its value, or use Monte Carlo."
            )
        residual = f"{name} residual pressure"
        if residual in self.inputs and not self.absolute:
            section.fail(
                "residual_pressure", 'a residual pressure belongs to mode = "absolute". Set that, or remove it.'
            )
        if residual not in self.inputs and self.absolute and "area" not in self.inputs:
            self.warnings.append(f"The {residual} is not given, and is taken to be zero.")
        self.inputs.setdefault(residual, exact(np.zeros(self.n)))

    def area(self, name: str, known: Known) -> None:
        if known.distortion is None:
            self.warnings.append(f"The {name} has no λ, so its distortion is taken to be zero. State `lambda`.")
        self.inputs[f"{name} A0"] = known.area
        self.inputs[f"{name} lambda"] = known.distortion or exact(0.0)
        self.inputs[f"{name} lambda2"] = known.distortion_2 or exact(0.0)

    def loads(self, section: Section, name: str, tare: Uncertain | None = None, chosen_later: bool = False) -> None:
        """A balance's masses, and the other forces on its piston. `tare` is one that a cross-float fitted."""
        side, inputs = name.removeprefix("balance"), self.inputs

        def optional(key: str, kind: units.Kind, positive: bool = False) -> Uncertain | None:
            return section.optional(key, kind, f"{side} {key.replace('_', ' ')}".strip(), positive)

        inputs[f"{name} tare"] = optional("tare", units.MASS) or tare or exact(0.0)
        for key, kind in (("circumference", units.LENGTH), ("submerged_volume", units.VOLUME)):
            if value := optional(key, kind, positive=kind is units.LENGTH):
                inputs[f"{name} {key.replace('_', ' ')}"] = value
        mass_type = section.choice("mass_type", ("true", "conventional")) if "mass_type" in section else None
        in_header = self.seen.mass_types.get(name)
        if mass_type and in_header not in (None, mass_type):
            section.fail("mass_type", f"{self.seen.origin} says that its loads are {in_header} masses. Correct one.")
        mass_type = mass_type or in_header
        if "masses" not in section:
            reason = "there is no mass set (for a column of loads, give a [[component]] an id)"
            section.refuse({"masses_id", "mass_correlation"}, reason)
        density, trim_density = (optional(key, units.DENSITY, positive=True) for key in ("density", "trim_density"))
        balance, cells = Balance(name), self.seen.pieces.get(f"{name} pieces")
        if cells is not None or (chosen_later and "masses" in section):
            found = self.mass_sets[name] = self._mass_set(section, name)
            if mass_type and found.header_says not in (None, mass_type):
                section.fail("mass_type", f"{found.origin} says that its masses are {found.header_says}. Correct one.")
            mass_type, loaded = mass_type or found.header_says, np.zeros((self.n, len(found.pieces)))
            for row, (cell, place) in zip(loaded, cells or [], strict=False):
                row[found.select(cell, place)] = 1
            balance = replace(balance, pieces=found.pieces, loaded=loaded)
            inputs[f"{name} masses"] = found.masses
            every = found.densities or self._density(section, density, mass_type)[np.zeros(len(found.pieces), int)]
            inputs[f"{name} densities"] = every
        elif "masses" in section:
            section.fail(
                "masses", f"{self.seen.origin} has no column '{side} pieces' to use it. Add one, or remove the key."
            )
        if f"{name} load" in inputs or (chosen_later and not balance.pieces):
            inputs[f"{name} density"] = self._density(section, density, mass_type)
        inputs[f"{name} trim density"] = trim_density or density or exact(8000.0)
        self.balances[name] = replace(balance, conventional=mass_type == "conventional")

    def _mass_set(self, section: Section, name: str) -> mass_sets.MassSet:
        correlation = section.value("mass_correlation", units.RATIO, 1.0)
        if not 0 <= correlation <= 1:
            section.fail("mass_correlation", "this is the correlation between any two pieces. Give 0 to 1.")
        table = section.table("masses", mass_sets.vocabulary, mass_sets.ROLES)
        identity = section.identity("masses_id") or f"{LOCAL}{name} masses"
        return mass_sets.read_masses(table, name, identity, correlation)

    def _density(self, section: Section, density: Uncertain | None, mass_type: str | None) -> Uncertain:
        """The masses' density may go unsaid only where it cannot matter."""
        in_air = not self.absolute and ("air density" not in self.inputs or self.inputs["air density"].value.any())
        if density is None and (in_air or mass_type == "conventional"):
            section.require("density", '"7920 kg/m^3" (of the masses, for their buoyancy)')
        if density is not None and float(density) < 500:
            section.fail("density", "this is too low for a mass piece. Check the unit.")
        return density or exact(8000.0)

    def _fluid(self) -> str | None:
        section, inputs = self.fluid, self.inputs
        name = section.text("name").lower()
        inputs["surface tension"] = section.uncertain("surface_tension", units.TENSION, "surface tension", 0.0)
        if not 0 <= float(inputs["surface tension"]) < 1:
            section.fail("surface_tension", "this is not a possible surface tension. Oils have about 30 mN/m.")
        inputs["fluid factor"] = section.uncertain("factor", units.RATIO, "fluid density", 1.0, positive=True)
        if "density" in section:
            inputs["fluid density"] = section.uncertain("density", units.DENSITY, "fluid density", positive=True)
            inputs["fluid expansion"] = section.uncertain("expansion", units.EXPANSION, "fluid expansion", 0.0)
            if modulus := section.optional("bulk_modulus", units.PRESSURE, "bulk modulus", positive=True):
                inputs["bulk modulus"] = modulus
            return "given"
        for key in ("bulk_modulus", "expansion"):
            if key in section:
                section.require("density", '"915 kg/m^3"')
        if self.gas and name != "sebacate":
            default = GASES[name].molar_mass if name in GASES else None
            inputs["molar mass"] = section.uncertain("molar_mass", units.MOLAR_MASS, "molar mass", default, True)
            return "gas"
        section.refuse({"molar_mass"}, "sebacate is a liquid")
        if name and name != "sebacate":
            section.fail(
                "name", f"unknown fluid '{name}'. {suggest(name, (*GASES, 'sebacate'))} Or give its `density`."
            )
        needs = [x for key, x in inputs.items() if key.endswith(("height difference", "submerged volume"))]
        if not name and any(x.terms or x.value.any() for x in needs):
            section.fail(
                "name", "a height difference or a submerged volume needs the fluid. Name it, or give its `density`."
            )
        return name or None

    def finish(self, results: Callable[[Rig], Mapping[str, Array]], load: Callable[[Rig], Rig] | None = None) -> Rig:
        """The rig with its components. One may act on a result of the equation, which `results` gives by name.

        `load` chooses the loads, where the job gives wanted pressures instead.
        """
        for name in ("pressure error", "area error"):
            self.inputs[name] = exact(np.zeros(self.n))
        law, temperature = self._fluid(), self.job.reference_temperature
        rig = Rig(self.inputs, self.balances, self.absolute, law, temperature, self.seen.rows, self.seen.origin)
        rig = load(rig) if load else rig
        with np.errstate(all="ignore"):
            values = results(rig)
        for name, each in values.items():
            if np.any(faulty := ~(each > 0)):
                raise InputError(
                    f"{rig.origin}, row {rig.rows[np.argmax(faulty)]}: the {name} does not come out positive. "
                    "Check the loads, the tare and the height difference."
                )
        inputs = dict(rig.inputs)
        for section in self.job.sections("component", ("name", "of", "correlation", *UNCERTAINTY_KEYS)):
            _attach(section, inputs, values, self.n)
        for name in ("reference", "test", "balance"):
            expansion, measured = (inputs.get(f"{name} {key}") for key in ("expansion", "temperature"))
            if expansion and measured and measured.terms and not float(expansion):
                self.warnings.append(f"The {name} has no `expansion`, so the errors of its temperature have no effect.")
            trim = inputs.get(f"{name} trim")
            if trim and not trim.terms and trim.value.max() > 0.05:
                self.warnings.append(
                    f"The {name}'s trim masses reach {trim.value.max() * 1e3:.0f} g but have no uncertainty. "
                    "Add a [[component]] of the trim."
                )
        return replace(rig, inputs=inputs, warnings=(*self.job.inputs.doubts(), *self.warnings, *rig.warnings))


def _attach(section: Section, inputs: dict[str, Uncertain], results: Mapping[str, Array], n: int) -> None:
    """Add a component to the column that it is of, or to the error of a result."""
    section.require("name", '"thermometer"')
    section.require("of", '"test temperature"')
    role = observations.vocabulary(heading(section.text("of"))) or ""
    result = role.removeprefix("reference ")
    columns = [each for each in KINDS if each in inputs and each != "indicated pressure"]
    if role not in columns and result not in results:
        hint = suggest(section.text("of"), [*(each.removeprefix("balance ") for each in columns), *results])
        section.fail("of", f"'{section.text('of')}' is not a column of the observations. {hint}")
    component = section.component(KINDS[role], section.text("name"))
    component = replace(component, length=section.correlation("correlation", lengths=False))
    key, readings = (role, inputs[role].value) if role in columns else (f"{result} error", results[result])
    inputs[key] = inputs[key].plus(component.term(readings, np.arange(float(n))))
