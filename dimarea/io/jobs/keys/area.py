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
        TableFile("radii", "The table of measured sizes, if they are radii.", ROLES),
        TableFile("diameters", "The table of measured sizes, if they are diameters.", ROLES),
        Value(
            "nominal",
            "The nominal radius or diameter. It is needed only if the table holds deviations from it.",
            LENGTH,
            positive=True,
            example='"35 mm"',
        ),
        TableFile(
            "roundness",
            "The measured roundness: one peak-to-valley value at each height, or whole traces.",
            ROLES,
            many=True,
        ),
        TableFile(
            "straightness", "The measured straightness: one value at each height, or whole traces.", ROLES, many=True
        ),
        Value(
            "offset",
            "A length that is added to this part's heights, to put both parts on one height scale.",
            LENGTH,
            uncertain=True,
            default="0 mm",
        ),
        Value(
            "temperature",
            "The part's temperature when it was measured. Leave it out if the sizes are already corrected.",
            TEMPERATURE,
            uncertain=True,
            limits=LABORATORY,
            otherwise="The reference temperature",
            example='{ value = "20.1 degC", u = "0.02 K" }',
        ),
        Value(
            "expansion",
            "The part's linear thermal expansion coefficient.",
            EXPANSION,
            uncertain=True,
            limits=Range(-1e-4, 1e-4, "this is too large for a solid. Is a factor such as e-6 missing?"),
            example='{ value = "4.5e-6 /K", u = "0.3e-6 /K" }',
        ),
        Text(
            "id",
            "The name that the part had in a job of version 0.1.0. Keep it, so that a new run stays correlated with "
            "the old result. New jobs do not need it.",
        ),
        Flag(
            "upside_down",
            "Whether the part was measured upside down. Its lowest and highest heights then change places.",
            default=False,
        ),
        Flag(
            "least_squares_circles",
            "Whether each size is that of a circle fitted all round the part. Roundness then adds no uncertainty to "
            "it.",
            default=False,
        ),
        Value(
            "roundness_correlation",
            "How the error from roundness varies along the part. `ovality` is one oval shape from end to end.",
            LENGTH,
            positive=True,
            words=("ovality", *CORRELATIONS),
            default="ovality",
        ),
        Choice(
            "trace_sign",
            "What a positive value in a trace means: a larger radius (`radius`), more material (`material`), or a "
            "smaller radius (`reversed`).",
            ("radius", "material", "reversed"),
            default="radius",
        ),
        Value(
            "roundness_cutoff",
            "The cutoff of a Gaussian filter for the roundness traces, in undulations per revolution.",
            RATIO,
            positive=True,
            otherwise="No filter",
        ),
        Value(
            "straightness_cutoff",
            "The cutoff wavelength of a Gaussian filter for the straightness traces.",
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
    "One source of uncertainty in the measurements. It becomes one line of the budget.",
    (
        Text("name", "The name under which it appears in the budget.", required=True, example='"probe constant"'),
        Choice(
            "on",
            "The parts that the error affects. With `both`, they read larger together. With `opposite`, the bore "
            "reads larger when the piston reads smaller.",
            ("piston", "cylinder", "both", "opposite"),
            required=True,
        ),
        Choice(
            "of",
            "The quantity that has the error. `roundness` and `straightness` are errors of the form tester, and "
            "`form` is the unknown shape between the measured heights.",
            (*SIZES, "height", *TRACES, "form"),
            required=True,
        ),
        Value(
            "correlation",
            "Whether the error is the same at every height (`systematic`), independent at each (`random`), or "
            "similar over a length such as 10 mm.",
            LENGTH,
            positive=True,
            words=CORRELATIONS,
            example='"systematic" (or random)',
        ),
        File("correlation_matrix", "A square table of the correlations between the heights, instead of `correlation`."),
        File("covariance", "A square table of the covariances between the heights, instead of `u` and `correlation`."),
        Text("unit", "The unit of the numbers in `covariance`, such as nm^2.", example='"nm^2"'),
        *UNCERTAINTY,
    ),
    many=True,
)

_LIMIT = Range(low=0.0, fault="this is a limit in any direction, so it cannot be negative. Give it without a sign.")
EVALUATION = (
    Choice(
        "quadrature",
        "The rule by which the shape is integrated between the measured heights.",
        RULES,
        default="trapezium",
    ),
    Value(
        "engagement",
        "The two heights between which the piston is inside the cylinder, after any offsets have been added.",
        LENGTH,
        many=True,
        otherwise="Where both parts have data",
        example='["2 mm", "38 mm"]',
    ),
    Flag("extrapolate", "Whether the engagement may reach beyond the measured heights.", default=False),
    Flag(
        "discretisation",
        "Whether the budget allows for the shape being known only at the measured heights.",
        default=True,
    ),
    Choice(
        "form",
        "How traces are evaluated. `generatrices` takes the spread of the area round the parts as an "
        "uncertainty. `surface` calculates the flow through the whole gap.",
        FORMS,
        default="generatrices",
    ),
    Value(
        "eccentricity",
        "The greatest distance between the axes of piston and bore, halfway up the engagement. It needs `form` "
        "to be `surface`.",
        LENGTH,
        limits=_LIMIT,
        otherwise="None",
        example='"0.2 um"',
    ),
    Value(
        "tilt",
        "The most that the piston's axis moves sideways in the bore from one end to the other. It needs `form` "
        "to be `surface`.",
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
