"""The keys of an area job that say how the assembly is operated, and how it yields."""

from dataclasses import replace

from dimarea.dimensional.elastic.inputs import SUPPORTS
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

FLUID_LAW = (
    Value(
        "viscosity_scale",
        "The scale in the law η = viscosity · (1 + p/scale)^exponent, where p is the pressure above one "
        "atmosphere. Only finite elements use it.",
        PRESSURE,
        uncertain=True,
        limits=Range(low=1e6, fault="this is too small: an oil's scale is hundreds of MPa. Check the unit."),
        otherwise="A constant viscosity",
        example='"500 MPa"',
    ),
    Value(
        "viscosity_exponent",
        "The exponent in the law of `viscosity_scale`.",
        RATIO,
        uncertain=True,
        limits=Range(0.0, 50.0, "the exponent lies between 0 and 50. Correct it."),
        example="8",
    ),
    Value(
        "bulk_modulus",
        "The liquid's bulk modulus. Only finite elements use it, and sebacate does not need it.",
        PRESSURE,
        uncertain=True,
        positive=True,
        otherwise="A constant density",
    ),
)
JACKET = Value(
    "jacket",
    "The pressure on the cylinder's outside. Give a fraction of the applied pressure, or a fixed pressure "
    "above that of the outlet.",
    RATIO,
    uncertain=True,
    limits=Range(0.0, 2.0, 'give a fraction of the applied pressure from 0 to 2, or a pressure such as "100 MPa".'),
    otherwise="None",
)
JACKET_PRESSURE = replace(
    JACKET, kind=PRESSURE, limits=Range(low=0.0, fault="this is the excess over the outlet, and cannot be negative.")
)
MOUNTING = (
    Value(
        "piston_overhang",
        "Two lengths: how far the piston sticks out beyond the engagement at the inlet, and at the outlet.",
        LENGTH,
        many=True,
        limits=Range(0.0, 1.0, "an overhang lies between 0 and 1 m. Check its sign and unit."),
        otherwise="None",
    ),
    Value(
        "seal_radius",
        "The radius of the seal on the cylinder's inlet face. The inlet pressure acts on that face inside it.",
        LENGTH,
        uncertain=True,
        positive=True,
        otherwise="No pressure on that face",
    ),
    Choice(
        "support",
        "How the cylinder's outlet face is held. `roller` stops axial movement, and `clamped` stops all movement.",
        SUPPORTS,
        default="free",
    ),
    JACKET,
    Value(
        "jacket_span",
        "The two heights between which the jacket pressure acts, after any offsets have been added.",
        LENGTH,
        uncertain=True,
        many=True,
        otherwise="The whole length",
    ),
)

OPERATION = Group(
    "operation",
    "The fluid and pressures with which the unit is used. They give its operating area and its fall rate.",
    (
        Choice(
            "fluid",
            "The fluid in the gap. For a gas that is not listed, choose `gas` and give its viscosity and molar mass.",
            (*GASES, "gas", *LIQUIDS),
            required=True,
            example='"nitrogen"',
        ),
        Choice(
            "flow",
            "How a gas flows through the gap. `rarefied` allows for the molecules' free path, which matters at low "
            "pressure.",
            ("viscous", "rarefied"),
            default="viscous",
        ),
        Choice(
            "inlet",
            "The end of the gap that has the higher pressure. The bottom is the end with the lowest height.",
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
            otherwise="That of the named gas",
            example='"17.6 uPa s" for a gas, or "21 mPa s" for an oil',
        ),
        *FLUID_LAW,
        Value(
            "molar_mass",
            "The gas's molar mass.",
            MOLAR_MASS,
            uncertain=True,
            positive=True,
            otherwise="That of the named gas",
        ),
        Value(
            "fall_rate",
            "The measured fall rate of the piston. It is compared with the rate that the measured gap predicts.",
            SPEED,
            uncertain=True,
            positive=True,
        ),
        Value(
            "pressures",
            "The inlet pressures at which the report lists the area.",
            PRESSURE,
            many=True,
            otherwise="Six, up to the inlet pressure",
        ),
        Value(
            "positions",
            "The floating positions at which the report lists the area, each as the distance by which the piston is "
            "raised.",
            LENGTH,
            many=True,
            otherwise="Five, within ±5 % of the length",
        ),
    ),
)

ELASTIC = Group(
    "elastic",
    "The elastic constants, from which the distortion coefficient λ is estimated.",
    (
        Choice(
            "model",
            "Whether λ comes from Lamé's formula or from finite elements. Finite elements also need `[operation]`, "
            "and only they use the overhang, seal, support and jacket.",
            ("lame", "finite-elements"),
            default="lame",
        ),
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
            "A factor that multiplies λ. A value of 1 with u = 0.1 allows 10 % for the model's assumptions.",
            RATIO,
            uncertain=True,
            positive=True,
            default=1,
        ),
        *MOUNTING,
    ),
)
