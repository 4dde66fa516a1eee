"""What a comparison of methods saves."""

from collections.abc import Mapping, Sequence

from dimarea.io.saved.fields import (
    quantity_fields,
)
from dimarea.io.saved.writer import Content, Stated
from dimarea.uncertainty.uncertain import Uncertain


def methods_content(against: str, rows: Sequence[tuple[str, Mapping[str, tuple[Uncertain, float, float]]]]) -> Content:
    """`rows` has for each unit, by method: A0 in mm², and its deviation and U in ppm."""
    quantities = {f"{name} {method}": Stated(x, "mm^2") for name, each in rows for method, (x, _, _) in each.items()}
    entries = [
        {
            "name": name,
            "methods": [
                {"method": method, "A0": quantity_fields(quantities[f"{name} {method}"]), "d_ppm": d, "U_ppm": big}
                for method, (_, d, big) in each.items()
            ],
        }
        for name, each in rows
    ]
    return Content("methods", quantities, {"against": against, "artefacts": entries})
