"""The keys of an area job that say how the assembly is operated, and how it yields."""

from dimarea.gases import GASES
from dimarea.io.jobs.keys.common import LABORATORY
from dimarea.io.jobs.keys.kinds import Choice, Group, Range, Value
from dimarea.io.text.units import LENGTH, MOLAR_MASS, PRESSURE, RATIO, SPEED, TEMPERATURE, VISCOSITY

LIQUIDS = ("liquid", "oil", "sebacate", "water")
_ABSOLUTE = Range(
    low=0.0, fault="an absolute pressure cannot be negative. Add the ambient pressure to a gauge pressure."
)
_MODULUS = Range(low=1e9, fault="this is too small for a solid. Check the unit: steel has about 200 GPa.")
_POISSON = Range(0.0, 0.5, "Poisson's ratio lies between 0 and 0.5. Correct it.")

OPERATION = Group(
    "operation",
    "The conditions for the area in operation and the fall rate.",
    (
        Choice(
            "fluid",
            "The fluid in the gap. Another gas is `gas`, with its properties.",
            (*GASES, "gas", *LIQUIDS),
            required=True,
            example='"nitrogen"',
        ),
        Choice("flow", "The law of a gas's flow.", ("viscous", "rarefied"), default="viscous"),
        Choice(
            "inlet",
            "The end with the higher pressure. The lowest height is the bottom.",
            ("bottom", "top"),
            default="bottom",
        ),
        Value(
            "inlet_pressure",
            "The absolute pressure at the inlet.",
            PRESSURE,
            uncertain=True,
            limits=_ABSOLUTE,
            required=True,
        ),
        Value(
            "outlet_pressure",
            "The absolute pressure at the outlet.",
            PRESSURE,
            uncertain=True,
            limits=_ABSOLUTE,
            required=True,
        ),
        Value(
            "temperature",
            "The temperature of the fluid.",
            TEMPERATURE,
            uncertain=True,
            limits=LABORATORY,
            otherwise="The reference temperature",
        ),
        Value(
            "viscosity",
            "The fluid's viscosity. A liquid needs it only for the fall rate.",
            VISCOSITY,
            uncertain=True,
            positive=True,
            otherwise="The named gas's",
            example='"17.6 uPa s" for a gas, or "21 mPa s" for an oil',
        ),
        Value(
            "molar_mass",
            "The gas's molar mass.",
            MOLAR_MASS,
            uncertain=True,
            positive=True,
            otherwise="The named gas's",
        ),
        Value("fall_rate", "The measured fall rate, to check the gap against.", SPEED, uncertain=True, positive=True),
        Value(
            "pressures",
            "Inlet pressures at which to tabulate the area.",
            PRESSURE,
            many=True,
            otherwise="Six, up to the inlet's",
        ),
        Value(
            "positions",
            "Rises of the piston at which to tabulate the area.",
            LENGTH,
            many=True,
            otherwise="Five, within ±5 % of the length",
        ),
    ),
)

ELASTIC = Group(
    "elastic",
    "The constants for an estimate of λ.",
    (
        Value(
            "piston_modulus",
            "Young's modulus of the piston.",
            PRESSURE,
            uncertain=True,
            positive=True,
            limits=_MODULUS,
            required=True,
        ),
        Value(
            "piston_poisson",
            "Poisson's ratio of the piston.",
            RATIO,
            uncertain=True,
            limits=_POISSON,
            required=True,
            example="0.22",
        ),
        Value(
            "cylinder_modulus",
            "Young's modulus of the cylinder.",
            PRESSURE,
            uncertain=True,
            positive=True,
            limits=_MODULUS,
            required=True,
        ),
        Value(
            "cylinder_poisson",
            "Poisson's ratio of the cylinder.",
            RATIO,
            uncertain=True,
            limits=_POISSON,
            required=True,
            example="0.22",
        ),
        Value(
            "outer_radius",
            "The radius of the cylinder's outside.",
            LENGTH,
            uncertain=True,
            positive=True,
            required=True,
        ),
        Value(
            "factor",
            "A factor on λ. `{ value = 1, u = 0.1 }` allows 10 % for the model's assumptions.",
            RATIO,
            uncertain=True,
            positive=True,
            default=1,
        ),
    ),
)
