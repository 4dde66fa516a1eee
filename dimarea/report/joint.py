"""What a comparison of cross-floats says of A0 and λ together."""

import numpy as np

from dimarea.comparison.joint import Joint
from dimarea.report.common import chi2_text
from dimarea.report.document import Section, table
from dimarea.report.rounding import interval


def joint_section(joint: Joint, suffix: str) -> Section:
    (area, distortion), u = joint.reference.value, joint.reference.u
    correlation = joint.reference.covariance()[0, 1] / np.prod(u)
    columns = {
        "lab": list(joint.labs),
        "included": joint.included,
        "d(A0) (ppm)": (joint.d[:, 0] / area * 1e6, "+.1f"),
        "U of d(A0) (ppm)": (joint.u_d[:, 0] / area * 2e6, ".1f"),
        "d(λ) (10⁻⁶/MPa)": (joint.d[:, 1] * 1e6, "+.3f"),
        "U of d(λ) (10⁻⁶/MPa)": (joint.u_d[:, 1] * 2e6, ".3f"),
        "p of both": ([test.p_value for test in joint.tests], ".2g"),
    }
    return table(
        f"joint{suffix}",
        f"{joint.name}: A0 and λ together",
        columns,
        f"By generalised least squares, A0 = {interval(area, 2 * u[0], 'mm^2')} and λ = "
        f"{interval(distortion * 1e6, 2e6 * u[1], '')} × 10⁻⁶/MPa (k = 2), with a correlation of {correlation:+.2f}.",
        chi2_text(joint.test) + ".",
        "A laboratory whose p is below 0.05 differs from the reference, even if each d lies within its U.",
    )
