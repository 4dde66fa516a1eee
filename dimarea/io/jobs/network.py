"""An adjustment job: units with their areas, and the ratios between them."""

from dataclasses import replace

from dimarea.crossfloat.network import Observation
from dimarea.errors import suggest
from dimarea.io.jobs import known_area
from dimarea.io.jobs.job import Job
from dimarea.io.text.units import RATIO
from dimarea.uncertainty.uncertain import exact


def read_network(job: Job) -> tuple[tuple[str, ...], tuple[Observation, ...], list[str]]:
    """The units' names, the areas and ratios observed, and warnings."""
    names: list[str] = []
    observations, warnings = [], list[str]()
    for section in job.sections("unit"):
        name = section.text("name")
        if name in names:
            section.fail("name", f"there is already a unit '{name}'. Give each its own name.")
        names.append(name)
        if "area" in section or "A0" in section:
            area = known_area.read_known(section, name, False, job.reference_temperature, warnings).area
            observations.append((section, Observation(name, area)))
    for section in job.sections("ratio"):
        for key in ("test", "reference"):
            if section.text(key) not in names:
                section.fail(key, f"there is no unit '{section.text(key)}'. {suggest(section.text(key), names)}")
        test, reference = section.text("test"), section.text("reference")
        if test == reference:
            section.fail("reference", "a ratio is between two different units. Correct one name.")
        if "result" in section:
            section.refuse_unused(("test", "reference", "result"), "the ratio comes from a saved result")
            result = known_area.read_saved(section, "result", ("crossfloat",))
            ratio = result.si("ratio", f"{test} / {reference}: ")
            if ratio is None or abs(result.reference_temperature - job.reference_temperature) > 1e-6:
                section.fail(
                    "result",
                    f"{result.origin} needs a reference balance and this job's reference temperature. Run it again.",
                )
        else:
            ratio = exact(section.value("value"))
            stated = section.component(RATIO, f"{test} / {reference}")
            # "2 ppm" of a ratio is meant relative to it, and a plain number absolutely.
            relative = any(section.typed(key)[1] for key in ("u", "U", "half_width") if key in section)
            ratio = ratio.plus(replace(stated, power=int(relative)).term(ratio.value, ratio.value))
        observations.append((section, Observation(test, ratio, reference)))
    for section, observation in observations:
        if not observation.value.u[0]:
            section.fail("", f"{observation.label} has no uncertainty, so it cannot be weighted. State one.")
    return tuple(names), tuple(observation for _, observation in observations), warnings
