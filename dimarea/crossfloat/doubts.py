"""Signs in a cross-float's own points that its U may be too small."""

from dimarea.crossfloat.estimators import WITH_TARE, Fit
from dimarea.uncertainty.budget import Coverage, effective_dof


def missed_tare(used: Fit, with_tare: Fit | None) -> list[str]:
    """A constant force that the job lacks bends the areas as 1/p. As scatter, it would move A0 by many times its u."""
    if used.estimator in WITH_TARE or with_tare is None:
        return []
    own, other = used.parameters, with_tare.parameters
    tare, shift = other[3] - own[3], float(other.value[0] - own.value[0])
    if abs(shift) <= max(own.u[0], 1e-8 * own.value[0]) or abs(float(tare)) <= 3 * tare.u[0]:
        return []
    if abs(float(tare)) <= Coverage(probability=0.998).factor(effective_dof(tare)) * tare.u[0]:
        return []
    return [
        f"The points bend as if the test unit's loads lacked a tare of {float(tare) * 1e3:+.3g} g. With it, A0 would "
        f"change by {shift / own.value[0] * 1e6:+.3g} ppm, which is not in u. Check both pistons' masses, the height "
        "difference and the surface tension. If they are right, use --estimator load-tare, or try another --model."
    ]
