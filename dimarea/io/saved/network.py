"""What an adjustment saves."""

from dimarea.crossfloat.network import Network
from dimarea.io.saved.fields import chi2_fields, quantity_fields, temperature_fields
from dimarea.io.saved.writer import Content, Labels, finished


def network_content(result: Network, temperature: float, labels: Labels) -> Content:
    units, observations = result.units, result.observations
    quantities = {f"A0 {unit}": finished(result.areas[i], "mm^2", labels.fingerprints) for i, unit in enumerate(units)}
    fields = {
        "reference_temperature": temperature_fields(temperature),
        "units": [{"name": unit, "A0": quantity_fields(quantities[f"A0 {unit}"])} for unit in units],
        **chi2_fields(result.test),
        "residuals": [
            {"name": each.label, "d_ppm": d * 1e6, "U_ppm": u * 2e6, "En": en}
            for each, d, u, en in zip(
                observations, result.residuals.value, result.residuals.u, result.normalised, strict=True
            )
        ],
    }
    return Content("adjust", quantities, fields)
