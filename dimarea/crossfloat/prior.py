"""What was known of the test unit before, set against the cross-float and combined with it."""

from dataclasses import dataclass

from dimarea.arrays import Array
from dimarea.crossfloat.rig import Fluid
from dimarea.uncertainty.least_squares import Consistency, combine
from dimarea.uncertainty.uncertain import Uncertain, stack


@dataclass(frozen=True)
class CalibrationConditions:
    """What a calibrated area holds true with."""

    origin: str
    fluid: Fluid[Uncertain]
    circumference: Uncertain | None
    submerged_volume: Uncertain | None


@dataclass(frozen=True)
class KnownArea:
    """A unit's area, and perhaps its distortion and expansion, at the job's reference temperature.

    `calibration` is None unless the area is from a cross-float that saved its conditions.
    """

    area: Uncertain
    distortion: Uncertain | None = None
    distortion_2: Uncertain | None = None
    expansion: Uncertain | None = None
    tare: Uncertain | None = None
    pressure_range: tuple[float, float] | None = None
    note: str = ""
    name: str = ""  # of the result that it is from
    operating: bool | None = None  # whether it is the area of a gas in absolute mode; None if that is unknown
    model_is_exact: bool = False  # λ is calculated, with no allowance for its model's assumptions
    calibration: CalibrationConditions | None = None
    course: tuple[Array, Array] | None = None  # of finite elements: pressures, and λ at each less `distortion`


@dataclass(frozen=True)
class Update:
    """`differences` are cross-float less prior: A0, and λ if both have one of their own."""

    prior: KnownArea
    differences: Uncertain
    test: Consistency
    posterior: Uncertain
    warnings: tuple[str, ...]


def update(parameters: Uncertain, prior: KnownArea, fitted_distortion: bool) -> Update:
    """Both describe one unit, so their differences are truly zero. Errors that they share cancel in those."""
    earlier, warnings = [prior.area], []
    if fitted_distortion and prior.distortion is not None:
        if prior.distortion.u[0]:
            earlier.append(prior.distortion)
        else:
            warnings.append("The prior's λ has no uncertainty, so it was left out of the posterior.")
    differences = [parameters[i] - each for i, each in enumerate(earlier)]
    own = {each for term in parameters.terms if not term.source.name.startswith("prior: ") for each in term.source.ids}
    apart = (
        t for t in prior.area.terms if t.source.name.startswith("prior: reference") and own.isdisjoint(t.source.ids)
    )
    if sum(term.variance()[0] for term in apart if term.source.id.startswith("#")) > 0.1 * prior.area.u[0] ** 2:
        warnings.append(
            "The prior is a cross-float whose reference had no `id`, so it counts as independent of this one's. "
            "If it is the same reference, the posterior's u is too small: give it one id in both jobs."
        )
    posterior, test = combine(parameters, stack(earlier))
    for name, difference in zip(("A0", "λ"), differences, strict=False):
        if not difference.u[0]:
            warnings.append(f"The cross-float's {name} and the prior's share all their errors, so En is not defined.")
        elif abs(normalised := float(difference) / (2 * difference.u[0])) > 1:
            warnings.append(
                f"The prior is in conflict with the cross-float: En = {normalised:+.2f} for {name}. "
                "Do not use the posterior until the cause is found."
            )
    if not test.consistent and not any("conflict" in warning for warning in warnings):
        warnings.append(
            f"The prior is in conflict with the cross-float taken as a whole (p = {test.p_value:.2g}). "
            "Do not use the posterior until the cause is found."
        )
    return Update(prior, stack(differences), test, posterior, tuple(warnings))
