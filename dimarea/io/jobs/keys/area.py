"""The keys of an area job."""

from dataclasses import replace

from dimarea.dimensional.integral.quadrature import RULES
from dimarea.dimensional.measured.parts import SIZES, TRACES
from dimarea.gases import GASES
from dimarea.io.jobs.keys.common import CORRELATIONS, EVERY_JOB, FOR_COMPARISON, LABORATORY, MONTE_CARLO, UNCERTAINTY
from dimarea.io.jobs.keys.kinds import Choice, File, Flag, Group, Range, TableFile, Text, Value
from dimarea.io.tables.shape_columns import ROLES
from dimarea.io.text.units import EXPANSION, LENGTH, MOLAR_MASS, PRESSURE, RATIO, SPEED, TEMPERATURE, VISCOSITY

LIQUIDS = ("liquid", "oil", "sebacate", "water")
_ABSOLUTE = Range(
    low=0.0, fault="an absolute pressure cannot be negative. Add the ambient pressure to a gauge pressure."
)
_MODULUS = Range(low=1e9, fault="this is too small for a solid. Check the unit: steel has about 200 GPa.")
_POISSON = Range(0.0, 0.5, "Poisson's ratio lies between 0 and 0.5. Correct it.")

PISTON = Group(
    "piston",
    "What was measured of the piston.",
    (
        TableFile("radii", "The table of sizes, if they are radii.", ROLES),
        TableFile("diameters", "The table of sizes, if they are diameters.", ROLES),
        Value(
            "nominal",
            "The radius or diameter that the table's deviations are from.",
            LENGTH,
            positive=True,
            example='"35 mm"',
        ),
        TableFile("roundness", "One peak-to-valley value a height, or traces.", ROLES, many=True),
        TableFile("straightness", "One value a height, or traces.", ROLES, many=True),
        Value("offset", "This is added to the part's heights.", LENGTH, uncertain=True, default="0 mm"),
        Value(
            "temperature",
            "The temperature as measured, only if the sizes are not yet corrected.",
            TEMPERATURE,
            uncertain=True,
            limits=LABORATORY,
            otherwise="The reference temperature",
            example='{ value = "20.1 degC", u = "0.02 K" }',
        ),
        Value(
            "expansion",
            "The linear expansion coefficient.",
            EXPANSION,
            uncertain=True,
            limits=Range(-1e-4, 1e-4, "this is too large for a solid. Is a factor such as e-6 missing?"),
            example='{ value = "4.5e-6 /K", u = "0.3e-6 /K" }',
        ),
        Text("id", "The part's name. With it, a rerun shares its errors with a result of version 0.1.0."),
        Flag(
            "upside_down",
            "Whether it was measured upside down. Its heights are then mirrored within their range.",
            default=False,
        ),
        Flag(
            "least_squares_circles",
            "Whether the sizes are those of least-squares circles, which roundness does not bias.",
            default=False,
        ),
        Value(
            "roundness_correlation",
            "How the error of roundness is correlated along the part.",
            LENGTH,
            positive=True,
            words=("ovality", *CORRELATIONS),
            default="ovality",
        ),
        Choice(
            "trace_sign",
            "What a positive deviation means: a larger radius, more material, or a smaller radius.",
            ("radius", "material", "reversed"),
            default="radius",
        ),
        Value(
            "roundness_cutoff",
            "A Gaussian filter's cutoff, in undulations per revolution.",
            RATIO,
            positive=True,
            otherwise="No filter",
        ),
        Value(
            "straightness_cutoff",
            "A Gaussian filter's cutoff wavelength.",
            LENGTH,
            positive=True,
            otherwise="No filter",
        ),
    ),
    required=True,
    example='radii = "table.csv" or diameters = "table.csv"',
)
CYLINDER = replace(PISTON, name="cylinder", help="What was measured of the cylinder.")

COMPONENT = Group(
    "component",
    "One line of the budget of the measurements.",
    (
        Text("name", "Its line in the budget.", required=True, example='"probe constant"'),
        Choice(
            "on",
            "The parts that it acts on. `opposite` enlarges the bore and shrinks the piston.",
            ("piston", "cylinder", "both", "opposite"),
            required=True,
        ),
        Choice(
            "of",
            "What it is an error of. The last three are for traces and for unmeasured form.",
            (*SIZES, "height", *TRACES, "form"),
            required=True,
        ),
        Value(
            "correlation",
            "Whether it is the same at every height, new at each, or alike within some length.",
            LENGTH,
            positive=True,
            words=CORRELATIONS,
            example='"systematic" (or random)',
        ),
        File("correlation_matrix", "A square table, instead of `correlation`."),
        File("covariance", "A square table, instead of `u` and `correlation`."),
        Text("unit", "The unit of `covariance`.", example='"nm^2"'),
        *UNCERTAINTY,
    ),
    many=True,
)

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

EVALUATION = (
    Choice("quadrature", "The rule of integration.", RULES, default="trapezium"),
    Value(
        "engagement",
        "The two heights between which the parts are engaged, after any offsets.",
        LENGTH,
        many=True,
        otherwise="Where both parts have data",
        example='["2 mm", "38 mm"]',
    ),
    Flag("extrapolate", "Whether the engagement may reach beyond the data.", default=False),
    Flag("discretisation", "Whether the budget has a line for having few heights.", default=True),
)

AREA_JOB = Group(
    "area-job",
    "A0 from the measured shape of a piston and a cylinder.",
    (*EVERY_JOB, *MONTE_CARLO, *FOR_COMPARISON, *EVALUATION, PISTON, CYLINDER, COMPONENT, OPERATION, ELASTIC),
)

# A table that is given without a job is read as this one.
BARE_TABLE = replace(AREA_JOB, keys=(*AREA_JOB.keys, TableFile("table", "The sizes of both parts.", ROLES)))
