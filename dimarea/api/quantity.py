"""A result's value with its uncertainty, as users see it."""

from dataclasses import dataclass

from dimarea.arrays import Array
from dimarea.comparison.reference import KnappHartung
from dimarea.errors import InputError
from dimarea.report.rounding import significant, unit_text
from dimarea.uncertainty.budget import BudgetLine, Coverage, budget, effective_dof
from dimarea.uncertainty.uncertain import Uncertain, stack


@dataclass(frozen=True, repr=False, eq=False)
class Quantity:
    """A value in `unit` that remembers the errors it depends on. Results hand these out."""

    _x: Uncertain
    unit: str
    _interval: KnappHartung | None = None

    @property
    def value(self) -> float:
        return float(self._x)

    @property
    def u(self) -> float:
        """The standard uncertainty."""
        return float(self._x.u[0])

    @property
    def dof(self) -> float:
        """Effective degrees of freedom, by Welch–Satterthwaite. A reference value with τ has those of Knapp–Hartung."""
        return self._interval.dof if self._interval else effective_dof(self._x)

    @property
    def budget(self) -> tuple[BudgetLine, ...]:
        """Lines with `name`, `contribution`, `share` and `dof`, largest first."""
        return budget(self._x)

    def expanded(self, probability: float | None = None) -> float:
        """U at k = 2, or for a coverage probability such as 0.95."""
        if probability is not None and not 0 < probability < 1:
            raise InputError(f"a coverage probability lies between 0 and 1, not {probability}. Use 0.95 for 95 %.")
        if self._interval and probability is not None:
            return self._interval.half_width(self.u, probability)
        return Coverage(probability=probability).factor(self.dof) * self.u

    def __repr__(self) -> str:
        return f"{self.value:.10g} {unit_text(self.unit)} (u = {significant(self.u)})"


def covariance(*quantities: Quantity) -> Array:
    """The covariance matrix of quantities from any results, fresh or loaded, in the products of their units."""
    if not quantities or not all(isinstance(quantity, Quantity) for quantity in quantities):
        raise InputError("covariance takes quantities, as in covariance(first.A0, second.A0).")
    return stack([quantity._x for quantity in quantities]).covariance()
