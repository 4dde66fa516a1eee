"""What a pressure result saves."""

from typing import Any

import numpy as np

from dimarea.crossfloat.generation import Generated
from dimarea.io.saved.fields import (
    budget_fields,
    coverage_fields,
    formula_fields,
    monte_carlo_fields,
    procedure_fields,
    quantity_fields,
)
from dimarea.io.saved.writer import Content, Labels, finished


def pressure_content(result: Generated, labels: Labels) -> Content:
    loading, quantities, points = result.rig.balance.loading, {}, []
    errors, procedure = {}, procedure_fields(result.rig.procedure)
    assert loading is not None
    for i in range(len(result.pressure)):
        quantity = quantities[f"pressure {i + 1}"] = finished(result.pressure[i], "Pa", labels.fingerprints)
        point: dict[str, Any] = {
            "pressure": quantity_fields(quantity),
            "coverage": coverage_fields(quantity, labels.coverage),
            "budget": budget_fields(quantity),
        }
        if loading.load:
            point["load_kg"] = loading.load.value[i]
        if loading.trim:
            point["trim_kg"] = loading.trim.value[i]
        if loading.pieces:
            point["pieces"] = np.array(loading.pieces.names)[loading.pieces.loaded[i] > 0]
        if result.monte_carlo:
            point["monte_carlo"] = monte_carlo_fields(result.monte_carlo[i])
        point |= {key: column[i] for key, column in procedure.items() if column is not None}
        if result.gauge and result.rig.indicated_pressure:
            error = errors[f"error {i + 1}"] = finished(result.gauge.errors[i], "Pa", labels.fingerprints)
            point["indicated_Pa"] = result.rig.indicated_pressure.value[i]
            point["error"] = quantity_fields(error) | {"U": coverage_fields(error, labels.coverage)["U"]}
        points.append(point)
    mode = "absolute" if result.rig.absolute else "gauge"
    fields: dict[str, Any] = {"mode": mode, "points": points, "formula": formula_fields(result.formula)}
    if gauge := result.gauge:
        fields["gauge"] = {
            "pressure_Pa": gauge.pressure,
            "error_Pa": gauge.mean_error.value,
            "U_Pa": labels.coverage.expanded(gauge.mean_error),
            "repeatability_Pa": gauge.repeatability,
            "hysteresis_Pa": gauge.hysteresis,
        }
    return Content("pressure", quantities | errors, fields)
