"""What finite elements add to an area result, and how other jobs read it back."""

from dataclasses import replace
from typing import Any

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.elastic.result import Distortion
from dimarea.errors import InputError
from dimarea.io.saved.fields import budget_fields, quantity_fields
from dimarea.io.saved.reader import Saved
from dimarea.io.saved.writer import Content, Labels, Stated, finished
from dimarea.uncertainty.models import linearise

_PER_MPA = 1e6


def with_distortion(content: Content, result: Distortion, labels: Labels) -> Content:
    """`content` already has λ and the distorted fall rate."""
    area, table, profiles = finished(result.area, "mm^2", labels.fingerprints), result.table, result.profiles
    fields = {
        "model": "finite-elements",
        "pressure_Pa": result.pressure,
        "relative_to": "operating_area" if result.of_operating else "A0",
        "first_order_sum": result.first_order_sum,
        "support": result.model.mounting.support,
        "elastic_share": result.elastic_share * _PER_MPA,
        "flow_share": result.flow_share * _PER_MPA,
        "lame": result.lame * _PER_MPA,
        "by_support": {name: value * _PER_MPA for name, value in result.supports.items()},
        "budget": budget_fields(content.quantities["lambda"]),
        "by_pressure": {
            "pressure_Pa": table.pressure,
            "lambda": table.coefficient * _PER_MPA,
            "elastic_share": table.elastic_share * _PER_MPA,
            "area": table.area * 1e6,
            "fall_rate_um_s": table.fall_rate * 1e6,
            "smallest_gap_um": table.gap * 1e6,
            "at_height_mm": table.height * 1e3,
        },
        "course": {"pressure_Pa": result.course[0], "lambda": result.course[1] * _PER_MPA},
        "profile": {
            "height_mm": profiles.heights * 1e3,
            "pressure_Pa": profiles.pressure,
            "rigid_gap_um": profiles.rigid_gap * 1e6,
            "gap_um": profiles.gap * 1e6,
        },
    }
    return Content(
        content.kind,
        {**content.quantities, "distorted_area": area},
        content.fields | {"distorted_area": quantity_fields(area), "distortion": fields},
    )


def _damaged(result: Saved) -> InputError:
    return InputError(f"{result.origin}, key 'distortion': the saved result is damaged. Run its job again.")


def read_course(result: Saved) -> tuple[Array, Array] | None:
    """Pressures, and by how much λ at each exceeds the stated one, in SI. None unless λ is from finite elements."""
    if "distortion" not in result.document:
        return None
    try:
        course = result.document["distortion"]["course"]
        pressure, values = np.array([course["pressure_Pa"], course["lambda"]], float)
        if np.all(np.diff(pressure, prepend=0) > 0) and np.isfinite([pressure[-1], values[-1]]).all():
            return pressure, (values - values[-1]) / _PER_MPA
    except (KeyError, IndexError, TypeError, ValueError):
        pass
    raise _damaged(result)


def for_operating_area(result: Saved) -> Saved:
    """The result with a λ that goes with its operating area.

    For a gas in gauge mode, λ holds the step from A0 to the operating area, which must not count twice.
    """
    course = read_course(result)
    if course is None or result.kind != "area" or result.document["distortion"].get("relative_to") != "A0":
        return result
    if not {"distorted_area", "operating_area"} <= set(result.quantities):
        raise _damaged(result)
    areas = result.quantities["distorted_area"].x, result.quantities["operating_area"].x
    coefficient = linearise(lambda x: (x[0] / x[1] - 1) / course[0][-1] * _PER_MPA, areas)
    # A0 (1 + λ p) is the same curve as before, now measured from the other area.
    step = float(areas[1]) / float(result.quantities["A0"].x) - 1
    values = (course[1] + step / course[0][-1] - step / course[0]) * _PER_MPA + float(coefficient)
    fields: dict[str, Any] = {
        "relative_to": "operating_area",
        "course": {"pressure_Pa": course[0].tolist(), "lambda": values.tolist()},
    }
    return replace(
        result,
        document={**result.document, "distortion": fields},
        quantities={**result.quantities, "lambda": Stated(coefficient, "1/MPa")},
    )


def without_gas(result: Saved) -> list[str]:
    """A warning if A0 is taken with a λ that goes with the operating area, so that neither holds the gas's effect."""
    if read_course(result) is None or result.document["distortion"].get("relative_to") != "operating_area":
        return []
    if not {"A0", "operating_area"} <= set(result.quantities):
        return []
    area = result.quantities["A0"].x
    step = float(result.quantities["operating_area"].x) - float(area)
    if abs(step) <= max(0.3 * area.u[0], 1e-8 * float(area)):
        return []
    return [
        f"{result.origin} was calculated for a gas in absolute mode, where its area is {step / float(area) * 1e6:+.2g} "
        "ppm from A0. This job takes A0, and that λ leaves the gas's effect out. Run its area job with this job's "
        "fluid and outlet pressure."
    ]
