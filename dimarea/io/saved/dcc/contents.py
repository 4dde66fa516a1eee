"""Which quantities a certificate shows, and under which refType. This is part of the stored format."""

from collections.abc import Mapping

from dimarea.io.saved.dcc import wording
from dimarea.io.saved.versions import Document
from dimarea.io.saved.writer import Stated

LAYOUT = "v1"
EMBEDDED = "dimarea_savedResult"
WARNING = "dimarea_warning"
# What a pressure is calculated from, and so needs a covariance.
_PARAMETERS = ("A0", "lambda", "lambda2", "tare", "operating_area", "distorted_area")

Quantities = Mapping[str, Stated]


def ref_type(key: str) -> str:
    first, *others = key.replace("_", " ").split()
    return f"dimarea_{first}" + "".join(word[0].upper() + word[1:] for word in others)


def divided(result: Document, quantities: Quantities) -> tuple[Quantities, Quantities, Quantities]:
    """The result's own values, those combined with a prior, and the conditions."""
    stated = {key: each for key, each in quantities.items() if not wording.is_undetermined(result, key)}
    conditions = {key: each for key, each in stated.items() if key in wording.CONDITIONS}
    posterior = {key: each for key, each in stated.items() if key.startswith("posterior ")}
    own = {key: each for key, each in stated.items() if key not in conditions and key not in posterior}
    return own, posterior, conditions


def in_covariance(quantities: Quantities) -> Quantities:
    """Those that a covariance matrix holds. There is none for a single one."""
    joint = {key: q for key, q in quantities.items() if key.removeprefix("posterior ") in _PARAMETERS and q.x.u[0]}
    return joint if len(joint) > 1 else {}
