"""The keys of an area job."""

from dataclasses import replace

from dimarea.dimensional.integral.quadrature import RULES
from dimarea.dimensional.measured.parts import FORMS, SIZES, TRACES
from dimarea.io.jobs.keys.common import CORRELATIONS, EVERY_JOB, FOR_COMPARISON, LABORATORY, MONTE_CARLO, UNCERTAINTY
from dimarea.io.jobs.keys.kinds import Choice, File, Flag, Group, Range, TableFile, Text, Value
from dimarea.io.jobs.keys.operation import ELASTIC, OPERATION
from dimarea.io.tables.shape_columns import ROLES
from dimarea.io.text.units import EXPANSION, LENGTH, RATIO, TEMPERATURE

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

_LIMIT = Range(low=0.0, fault="this is a limit in any direction, so it cannot be negative. Give it without a sign.")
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
    Choice(
        "form",
        "How traces' form counts: by the spread over generatrices, or by the flow over the whole surface.",
        FORMS,
        default="generatrices",
    ),
    Value(
        "eccentricity",
        "With the surface: the most that the axes of piston and bore lie apart, halfway up the engagement.",
        LENGTH,
        limits=_LIMIT,
        otherwise="None",
        example='"0.2 um"',
    ),
    Value(
        "tilt",
        "With the surface: the most that the piston's axis moves sideways in the bore, from end to end.",
        LENGTH,
        limits=_LIMIT,
        otherwise="None",
        example='"0.2 um"',
    ),
)

AREA_JOB = Group(
    "area-job",
    "A0 from the measured shape of a piston and a cylinder.",
    (*EVERY_JOB, *MONTE_CARLO, *FOR_COMPARISON, *EVALUATION, PISTON, CYLINDER, COMPONENT, OPERATION, ELASTIC),
)

# A table that is given without a job is read as this one.
BARE_TABLE = replace(AREA_JOB, keys=(*AREA_JOB.keys, TableFile("table", "The sizes of both parts.", ROLES)))
