"""What a certificate calls each quantity, and what it must say for its numbers to be used rightly."""

from dimarea.io.saved.versions import Document

NAMES = {
    "A0": "Effective area at zero pressure, A0",
    "lambda": "Pressure distortion coefficient, λ",
    "lambda2": "Second-order pressure distortion coefficient, λ₂",
    "tare": "Tare, a mass that is added to every load",
    "operating_area": "Effective area of rigid parts under the operating conditions",
    "distorted_area": "Effective area of the distorted parts under the operating conditions",
    "ratio": "Ratio of A0 to the reference's area",
    "fall_rate": "Calculated fall rate",
    "equivalent_gap": "Equivalent uniform gap",
    "implied_gap": "Gap that the measured fall rate implies",
}
# Quantities that the job stated, and that a user of the result must apply in the same way.
CONDITIONS = {
    "expansion": "Thermal expansion coefficient of the area",
    "surface tension": "Surface tension of the fluid",
    "circumference": "Circumference on which the surface tension acts",
    "submerged volume": "Submerged volume of the piston",
    "fluid factor": "Factor on the density of the fluid",
    "fluid density": "Density of the fluid",
    "fluid expansion": "Thermal expansion coefficient of the fluid",
    "bulk modulus": "Bulk modulus of the fluid",
    "molar mass": "Molar mass of the gas",
}
POSTERIOR = (
    "These values combine this cross-float with a prior result for the same unit. They are an alternative to the "
    "values of the cross-float alone, and are not independent of those."
)
JOINT = (
    "The matrix holds variances and covariances, not expanded ones. The coverage factor is that of the ellipsoid which "
    "holds all the quantities together, for the fewest effective degrees of freedom among them."
)
_PROPAGATION = "Uncertainties are propagated to first order, with their correlations, as in JCGM 100:2008."


def method(result: Document, kind: str) -> tuple[str, str]:
    """The method's name and description."""
    if kind == "area":
        return "Calculation from dimensional measurements", " ".join([*_dimensional(result), _PROPAGATION])
    return "Cross-float against a reference", " ".join([*_crossfloat(result), _PROPAGATION])


def _dimensional(result: Document) -> list[str]:
    low, high = result["engagement_mm"]
    said = [
        f"A0 is Dadson's integral over the measured radii of piston and cylinder, by the {result['quadrature']} rule "
        f"from {low:g} mm to {high:g} mm."
    ]
    if surface := result.get("surface"):
        said.append("The flow is solved over the whole surface, and averaged over the piston's angle.")
        if surface["first_order_sum"]:
            said.append("Rarefaction is added to that as a first-order sum.")
    if operation := result.get("operation"):
        fluid = f" of {operation['fluid']}" if operation["fluid"] else ""
        said.append(f"The operating conditions are {operation['flow']} flow{fluid}, from the {operation['inlet']}.")
    if distortion := result.get("distortion"):
        area = "A0" if distortion["relative_to"] == "A0" else "the operating area of rigid parts, not with A0"
        course = distortion["course"]["lambda"]
        said.append(
            f"λ is calculated by finite elements, with a {distortion['support']} support, and is not a measurement. "
            f"It goes with {area}: the distorted area is that area times (1 + λP) at P = "
            f"{distortion['pressure_Pa'] / 1e6:g} MPa. Up to that pressure λ lies between {min(course):.4g} /MPa and "
            f"{max(course):.4g} /MPa."
        )
        if distortion["first_order_sum"]:
            said.append("The distortion is added to the effects of the flow as a first-order sum.")
    elif "lambda" in result["quantities"]:
        said.append("λ in A = A0 (1 + λP) is Lamé's estimate from the elastic constants, and is not a measurement.")
    return said


def _crossfloat(result: Document) -> list[str]:
    quantities, conditions, points = result["quantities"], result["calibration"], result["points"]
    curve = "A0 (1 + λP + λ₂P²)" if "lambda2" in quantities else "A0 (1 + λP)"
    said = [
        f"The area at the pressure P is A = {curve}. It was fitted to {len(points['pressure_Pa'])} points in "
        f"{result['mode']} mode, with the {result['model']} model and the {result['estimator']} estimator."
    ]
    if left_out := (points.get("included") or []).count(False):
        said.append(f"Points that the laboratory left out of the fit: {left_out}.")
    if is_undetermined(result, "lambda"):
        said.append("λ was not determined but taken as zero, so A0 stands for the area over the calibrated range.")
    for name, symbol in (("lambda", "λ"), ("lambda2", "λ₂"), ("tare", "The tare")):
        if name in quantities and name not in result["fitted"] and not is_undetermined(result, name):
            said.append(f"{symbol} was not fitted, but taken as known.")
    if "tare" in quantities:
        said.append("The area holds only together with the tare.")
    if conditions["area"] == "operating":
        said.append("A0 is the area for a gas in absolute mode, which can differ from that in gauge mode.")
    if conditions["fluid"]:
        said.append(f"The fluid was {conditions['fluid']}.")
    if (reference := conditions["reference"]) and reference["name"]:
        said.append(f"The reference was '{reference['name']}'.")
    if conditions["reference_level"]:
        said.append(f"Reference level: {conditions['reference_level']}.")
    if conditions["expansion_source"]:
        said.append(f"Source of the expansion coefficient: {conditions['expansion_source']}.")
    if "method_a" in result:
        said.append("The calibration of the indicated pressures is in the report, and not in this certificate.")
    return said


def is_undetermined(result: Document, name: str) -> bool:
    """Whether this is the λ of a constant model. As a value it would pass for a measured zero."""
    quantity = result["quantities"][name]
    return name.endswith("lambda") and not quantity["value"] and not quantity["u"]


def pressures(result: Document) -> dict[str, tuple[str, float]]:
    """The pressures for which the result holds, in Pa, by their refType and with their names."""
    if span := result.get("pressure_range_Pa"):
        return {
            "lowestPressure": ("Lowest pressure of the calibration", span[0]),
            "highestPressure": ("Highest pressure of the calibration", span[1]),
        }
    if operation := result.get("operation"):
        return {
            "inletPressure": ("Operating pressure at the inlet, absolute", operation["inlet_pressure_Pa"]),
            "outletPressure": ("Operating pressure at the outlet, absolute", operation["outlet_pressure_Pa"]),
        }
    return {}
