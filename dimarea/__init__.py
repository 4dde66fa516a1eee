"""Effective area of a pressure balance, with correlated uncertainty.

The names in `__all__` are the public API. Every module below this one is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from dimarea._version import __version__
from dimarea.errors import InputError

if TYPE_CHECKING:
    from dimarea.api.area import AreaResult, effective_area
    from dimarea.api.comparison import ComparisonResult, compare
    from dimarea.api.crossfloat import cross_float
    from dimarea.api.inspection import inspect
    from dimarea.api.methods import compare_methods
    from dimarea.api.network import adjust_areas
    from dimarea.api.pressure import generated_pressure
    from dimarea.api.quantity import Quantity, covariance
    from dimarea.api.result import Result, SavedResult, load_result
    from dimarea.api.simulation import simulate_cross_float
    from dimarea.io.text.in_memory import from_memory

__all__ = [
    "AreaResult",
    "ComparisonResult",
    "InputError",
    "Quantity",
    "Result",
    "SavedResult",
    "__version__",
    "adjust_areas",
    "compare",
    "compare_methods",
    "covariance",
    "cross_float",
    "effective_area",
    "from_memory",
    "generated_pressure",
    "inspect",
    "load_result",
    "simulate_cross_float",
]

# Imported on first use, so that `dimarea --help` need not wait for pandas.
_MODULES = {
    "api.area": ("AreaResult", "effective_area"),
    "api.comparison": ("ComparisonResult", "compare"),
    "api.crossfloat": ("cross_float",),
    "api.inspection": ("inspect",),
    "api.methods": ("compare_methods",),
    "api.network": ("adjust_areas",),
    "api.pressure": ("generated_pressure",),
    "api.quantity": ("Quantity", "covariance"),
    "api.result": ("Result", "SavedResult", "load_result"),
    "api.simulation": ("simulate_cross_float",),
    "io.text.in_memory": ("from_memory",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for module, names in _MODULES.items():
            if name in names:
                return getattr(import_module(f"dimarea.{module}"), name)
        raise AttributeError(f"module 'dimarea' has no attribute '{name}'")

    def __dir__() -> list[str]:
        return __all__
