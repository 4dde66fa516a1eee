"""An adjustment job: units with their areas, and the ratios between them."""

import math
from dataclasses import dataclass, replace

from dimarea.crossfloat.network import MOST_UNITS, Observation
from dimarea.errors import listing, suggest
from dimarea.io.jobs import known_area
from dimarea.io.jobs.job import Job
from dimarea.io.jobs.section import Section
from dimarea.io.saved.conditions import is_operating, with_conditions
from dimarea.io.saved.distortion import for_operating_area
from dimarea.io.saved.reader import Saved
from dimarea.io.text.units import RATIO
from dimarea.uncertainty.uncertain import Uncertain, exact


@dataclass(frozen=True)
class NetworkJob:
    units: tuple[str, ...]
    observations: tuple[Observation, ...]
    operating: bool  # whether the areas are those of a gas in absolute mode
    origins: dict[str, Saved]  # for each unit, the saved result with its other constants
    warnings: list[str]


def read_network(job: Job) -> NetworkJob:
    units: dict[str, Section] = {}
    for section in job.sections("unit"):
        if (name := section.text("name")) in units:
            section.fail("name", f"there is already a unit '{name}'. Give each its own name.")
        units[name] = section
    if len(units) > MOST_UNITS:
        job.fail("unit", f"there are more than the limit of {MOST_UNITS} units. Adjust them in groups.")
    origins = {name: known_area.read_saved(section, "area") for name, section in units.items() if "area" in section}
    ratios = [(section, *_ratio(job, section, units)) for section in job.sections("ratio")]
    # Ratios from cross-floats in absolute mode are those of operating areas, so the units' own must be too.
    kinds = {ratio.label: is_operating(result) for _, ratio, result in ratios if result}
    operating, warnings, areas = bool(kinds) and all(kinds.values()), list[str](), {}
    for name, section in units.items():
        if "area" in section or "A0" in section:
            known = known_area.read_known(section, name, operating, job.reference_temperature, warnings)
            areas[name] = known.area
            if known.operating and name in origins:
                origins[name] = for_operating_area(origins[name])
            if known.operating is not None and (known.operating or "use" in section or known.calibration):
                kinds[name] = known.operating
    if len(set(kinds.values())) > 1:
        of_gas, others = ([name for name, kind in kinds.items() if kind == wanted] for wanted in (True, False))
        warnings.append(
            f"The kinds of area are mixed: {listing(of_gas)} for a gas in absolute mode, but not {listing(others)}. "
            "They "
            "can differ by a few ppm, which is not in u. Adjust each kind by itself, or check each unit's `use`."
        )
    for section, ratio, result in ratios:
        if result:
            warnings += _check_names(section, ratio, result, areas)
            own = origins.setdefault(ratio.unit, result)
            if not {"calibration", "pressure_range_Pa"} & set(own.document):  # it is known from dimensions alone
                origins[ratio.unit] = with_conditions(own, result) if "lambda" in own.quantities else result
    observed = [(units[name], Observation(name, area)) for name, area in areas.items()] + [each[:2] for each in ratios]
    for section, observation in observed:
        if not observation.value.u[0]:
            section.fail("", f"{observation.label} has no uncertainty, so it cannot be weighted. State one.")
    return NetworkJob(
        tuple(units), tuple(each for _, each in observed), bool(kinds) and all(kinds.values()), origins, warnings
    )


def _ratio(job: Job, section: Section, units: dict[str, Section]) -> tuple[Observation, Saved | None]:
    for key in ("test", "reference"):
        if section.text(key) not in units:
            section.fail(key, f"there is no unit '{section.text(key)}'. {suggest(section.text(key), units)}")
    test, reference = section.text("test"), section.text("reference")
    if test == reference:
        section.fail("reference", "a ratio is between two different units. Correct one name.")
    if "result" not in section:
        value, stated = exact(section.value("value")), section.component(RATIO, f"{test} / {reference}")
        # "2 ppm" of a ratio is meant relative to it, and a plain number absolutely.
        relative = any(section.typed(key)[1] for key in ("u", "U", "half_width") if key in section)
        return Observation(
            test, value.plus(replace(stated, power=int(relative)).term(value.value, value.value)), reference
        ), None
    section.refuse_unused(("test", "reference", "result"), "the ratio comes from a saved result")
    result = known_area.read_saved(section, "result", ("crossfloat",))
    ratio = result.si("ratio", f"{test} / {reference}: ")
    if ratio is None or abs(result.reference_temperature - job.reference_temperature) > 1e-6:
        section.fail(
            "result", f"{result.origin} needs a reference balance and this job's reference temperature. Run it again."
        )
    return Observation(test, ratio, reference), result


def _check_names(section: Section, ratio: Observation, result: Saved, areas: dict[str, Uncertain]) -> list[str]:
    """The area of a cross-float's reference tells which unit that was."""
    used = float(result.quantities["A0"].x) * 1e-6 / float(ratio.value)
    as_named, swapped = (
        abs(float(areas[name]) / used - 1) if name in areas else math.nan for name in (ratio.over, ratio.unit)
    )
    exactly = swapped < 1e-10 and not as_named < 1e-10
    roughly = swapped < 1e-4 and not as_named < 1e-3 and abs(float(ratio.value) - 1) > 1e-3
    inverse = as_named > 1e-3 and abs(float(areas[ratio.over or ""]) / used / float(ratio.value) - 1) < 1e-4
    if exactly or roughly or inverse:
        section.fail(
            "test",
            f"the reference of {result.origin} had {used * 1e6:.9g} mm², which fits '{ratio.unit}' and not "
            f"'{ratio.over}'. "
            "The names seem to be swapped: exchange `test` and `reference`.",
        )
    if as_named > 1e-3:
        return [
            f"The reference of {result.origin} had {used * 1e6:.9g} mm², unlike '{ratio.over}'. Is it another unit's "
            "cross-float?"
        ]
    return []
