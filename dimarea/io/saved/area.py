"""What an area result saves."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from dimarea.dimensional.area import Area
from dimarea.io.saved.fields import (
    budget_fields,
    coverage_fields,
    monte_carlo_fields,
    quantity_fields,
    scaled,
    temperature_fields,
)
from dimarea.io.saved.writer import Content, Labels, Stated, finished
from dimarea.uncertainty.uncertain import Uncertain


def area_content(area: Area, distortion: Uncertain | None, labels: Labels) -> Content:
    quantities = _quantities(labels.fingerprints, area, distortion)
    return Content("area", quantities, _fields(area, quantities, labels))


def _quantities(fingerprints: Sequence[str], area: Area, distortion: Uncertain | None) -> dict[str, Stated]:
    unit, operating = area.model.unit, area.operating
    quantities = {"A0": (area.area, "mm^2")}
    if operating:
        quantities["operating_area"] = operating.area, "mm^2"
        if rate := operating.fall_rate:
            quantities |= {"fall_rate": (rate.predicted, "um/s"), "equivalent_gap": (rate.gap, "um")}
            if rate.implied_gap is not None:
                quantities["implied_gap"] = rate.implied_gap, "um"
    if distortion is not None:
        quantities["lambda"] = distortion, "1/MPa"
    if unit.piston.expansion is not None and unit.cylinder.expansion is not None:
        quantities["expansion"] = unit.piston.expansion + unit.cylinder.expansion, "1/K"
    return {key: finished(x, name, fingerprints) for key, (x, name) in quantities.items()}


def _fields(area: Area, quantities: dict[str, Stated], labels: Labels) -> dict[str, Any]:
    unit, operating, value = area.model.unit, area.operating, quantities["A0"]
    fields: dict[str, Any] = {
        "artefact": labels.artefact,
        "lab": labels.lab,
        **{key: quantity_fields(quantity) for key, quantity in quantities.items()},
        "coverage": coverage_fields(value, labels.coverage),
        "complete": area.complete,
        "budget": budget_fields(value),
        "methods": {name: scaled(each, 1e6) for name, each in area.methods.items()}
        | {"mean-radius": area.mean_radius.area * 1e6},
        "measurements": area.model.digests,
        "quadrature": unit.rule,
        "reference_temperature": temperature_fields(unit.reference_temperature),
        "engagement_mm": np.array(area.shape.span()) * 1e3,
        "gap_um": {"smallest": area.gap.smallest * 1e6, "mean": area.gap.mean * 1e6},
        "u_by_correlation": {name: {"sizes": a * 1e6, "total": b * 1e6} for name, (a, b) in area.alternatives.items()},
        "second_order_shift": area.second_order * 1e6,
        "former_models": {
            "mean_radius_U": area.mean_radius.expanded * 1e6,
            "shifted_radii_u": area.shifted_radii[0] * 1e6 if area.shifted_radii else None,
        },
    }
    if area.monte_carlo:
        fields["monte_carlo"] = monte_carlo_fields(area.monte_carlo)
    if area.pairs:
        fields["link"] = {"spread": area.pairs.spread * 1e6, "pairs": area.pairs.areas * 1e6} | {
            name: {
                "crossings_nm": surface.crossings * 1e9,
                "diameters_nm": surface.misfits * 1e9,
                "untested": sorted(surface.redundancy.untested),
                "cylindricity_nm": surface.cylindricity * 1e9,
                "form_nm": {f.trace.label: np.ptp(f.deviations) * 1e9 for f in (*surface.circles, *surface.lines)},
            }
            for name, surface in area.model.surfaces.items()
        }
    if whole := area.whole_gap:
        closest, changes = whole.narrowest, np.array(whole.changes()) * 1e6
        fields["surface"] = {
            "change": float(changes.mean()),
            "change_by_piston_angle": changes,
            "operating_change": operating.of_surface * 1e6 if operating else None,
            "first_order_sum": bool(operating and operating.operation.kind == "rarefied"),
            "leak_ratio": whole.leak,
            "eccentricity_um": scaled(unit.eccentricity, 1e6),
            "tilt_um": scaled(unit.tilt, 1e6),
            "narrowest": {
                "gap_um": closest.width * 1e6,
                "height_mm": closest.height * 1e3,
                "piston_angle_deg": closest.piston_angle,
                "cylinder_angle_deg": closest.bore_angle,
            },
        }
    if operating:
        operation, sweeps = operating.operation, operating.sweeps
        fields["operation"] = {
            "fluid": operation.fluid,
            "flow": operation.kind,
            "inlet": "top" if operation.from_top else "bottom",
            "inlet_pressure_Pa": float(operation.conditions.inlet_pressure),
            "outlet_pressure_Pa": float(operation.conditions.outlet_pressure),
            "budget": budget_fields(quantities["operating_area"]),
            "methods": {name: scaled(each, 1e6) for name, each in operating.methods.items()},
            "gap_pressure": dict(zip(("height_mm", "pressure_Pa"), sweeps.even_pressure * [[1e3], [1]], strict=True)),
            "by_pressure": {"inlet_pressure_Pa": sweeps.by_pressure[0], "area": sweeps.by_pressure[1] * 1e6},
            "by_position": {"rise_mm": sweeps.by_position[0] * 1e3, "area": sweeps.by_position[1] * 1e6},
            "monte_carlo": monte_carlo_fields(operating.monte_carlo) if operating.monte_carlo else None,
        }
    return fields
