"""The keys of cross-float, pressure and adjustment jobs."""

from dimarea.crossfloat.cg3 import STANDARD_GRAVITY
from dimarea.crossfloat.curve import MODELS
from dimarea.crossfloat.estimators import ESTIMATORS
from dimarea.io.jobs.keys.common import CORRELATIONS, EVERY_JOB, FOR_COMPARISON, MONTE_CARLO, UNCERTAINTY
from dimarea.io.jobs.keys.kinds import Choice, File, Group, Range, TableFile, Text, Value, Whole
from dimarea.io.jobs.keys.one_balance import (
    AREA,
    CONDITIONS,
    DISTORTION,
    EXPANSION,
    FOR_CERTIFICATE,
    LOADING,
    TO_BE_FITTED,
    WANTED_PIECES,
    like_column,
)
from dimarea.io.tables import observations
from dimarea.io.text import units

REFERENCE = Group("reference", "The balance whose area is known.", (*AREA, *DISTORTION, *CONDITIONS, *LOADING))
TEST = Group("test", "The balance that is calibrated.", (*TO_BE_FITTED, *FOR_CERTIFICATE, *CONDITIONS, *LOADING))
BALANCE = Group("balance", "The balance in use.", (*REFERENCE.keys, *WANTED_PIECES))

FLUID = Group(
    "fluid",
    "The fluid that transmits the pressure.",
    (
        Text(
            "name",
            "The fluids `nitrogen`, `air`, `helium`, `argon` and `sebacate` are built in. Another needs its "
            "`density`, or its `molar_mass` if it is a gas.",
        ),
        Value(
            "density",
            "The density at 20 °C and one atmosphere.",
            units.DENSITY,
            uncertain=True,
            positive=True,
            example='"915 kg/m^3"',
        ),
        Value(
            "bulk_modulus",
            "The bulk modulus of a liquid whose `density` you give.",
            units.PRESSURE,
            uncertain=True,
            positive=True,
            otherwise="Incompressible",
        ),
        Value(
            "expansion",
            "The volume expansion coefficient of a liquid whose `density` you give.",
            units.EXPANSION,
            uncertain=True,
            default="0 /K",
        ),
        Value(
            "molar_mass",
            "The molar mass of a gas that is not built in.",
            units.MOLAR_MASS,
            uncertain=True,
            positive=True,
            otherwise="That of the named gas",
        ),
        like_column("temperature", "The fluid's temperature.", "fluid temperature", "The balance's temperature"),
        Value(
            "surface_tension",
            "The surface tension of a liquid.",
            units.TENSION,
            uncertain=True,
            otherwise="The saved result's, else 0",
            limits=Range(0.0, 1.0, "this is not a possible surface tension. Oils have about 30 mN/m."),
        ),
        Value(
            "factor",
            "A factor that multiplies the density. Give it an uncertainty to allow for an imperfect density formula.",
            units.RATIO,
            uncertain=True,
            positive=True,
            default=1,
        ),
    ),
)

COMPONENT = Group(
    "component",
    "One source of uncertainty in a column, or in the calculated pressure or area.",
    (
        Text("name", "The name under which it appears in the budget.", required=True, example='"thermometer"'),
        Text(
            "of",
            "The quantity that has the error: the name of a column, or `pressure` or `area`.",
            required=True,
            example='"test temperature"',
        ),
        Choice(
            "correlation",
            "Whether the error is the same in every row (`systematic`) or independent in each (`random`).",
            CORRELATIONS,
            required=True,
        ),
        *UNCERTAINTY,
    ),
    many=True,
)

RIG = (
    TableFile("observations", "The table with a row for each cross-float point or each load.", observations.ROLES),
    Choice(
        "mode",
        "Whether the masses are in air (`gauge`) or in vacuum (`absolute`).",
        ("gauge", "absolute"),
        default="gauge",
    ),
    Value(
        "gravity",
        "The local acceleration of gravity.",
        units.GRAVITY,
        uncertain=True,
        limits=Range(9.7, 9.9, "gravity on Earth lies between 9.7 and 9.9 m/s^2. Check the value and its unit."),
    ),
    like_column(
        "air_density",
        "The air's density. Gauge mode needs either this, or the air's pressure, temperature and humidity.",
        "air density",
    ),
    like_column("air_pressure", "The air's pressure.", "air pressure"),
    like_column("air_temperature", "The air's temperature.", "air temperature"),
    like_column("humidity", "The air's relative humidity.", "humidity"),
    Value(
        "co2",
        "The mole fraction of CO₂ in the air.",
        units.RATIO,
        uncertain=True,
        default=400e-6,
        limits=Range(0.0, 0.01, 'this is a mole fraction, such as "400 ppm". Correct it.'),
    ),
    like_column(
        "height_difference",
        "How far the reference stands above the test unit. In a pressure job, how far the balance stands above "
        "the point of use.",
        "height difference",
        "0",
    ),
    Text("leave_out_series", "The names of series to leave out. Their points are still shown.", many=True),
    Text("pressure_unit", "The unit in which pressures are shown.", otherwise="The unit in which they were given"),
    Choice(
        "column_correlation",
        "Whether a column of uncertainties stands for one error in all rows (`systematic`) or an independent one "
        "in each (`random`).",
        CORRELATIONS,
        default="systematic",
    ),
)
FIT = (
    Choice("estimator", "The method of fitting, which decides how the points are weighted.", ESTIMATORS, default="gls"),
    Choice(
        "model",
        "How the area depends on pressure. `constant` fits A0 alone, `linear` adds λ, and `quadratic` adds λ₂.",
        MODELS,
        default="linear",
    ),
    Whole(
        "pivot",
        "The number of the point from which the estimator `delta-p` takes its differences, counted from 1.",
        1,
        otherwise="The first",
    ),
    Choice(
        "load_weights",
        "Whether the estimators `load` and `load-tare` weight the points equally (`unit`) or by 1/p.",
        ("unit", "1/p"),
        default="unit",
    ),
    Value(
        "certificate_gravity",
        "The gravity for which the generated pressures are stated (Method A of EURAMET cg-3).",
        units.GRAVITY,
        positive=True,
        default=f"{STANDARD_GRAVITY} m/s^2",
    ),
)
WANTED = (
    Value(
        "pressures",
        "The pressures that you want to generate, instead of `observations`. The load for each is worked out.",
        units.PRESSURE,
        positive=True,
        many=True,
    ),
)
GAUGE = Group(
    "gauge",
    "The gauge whose readings are in the column `indicated pressure`.",
    (
        Value(
            "resolution",
            "The smallest step of the gauge's reading. Write 0 Pa if it has no steps.",
            units.PRESSURE,
            limits=Range(low=0.0, fault="a resolution cannot be negative. Remove its sign."),
        ),
    ),
)

UNIT = Group(
    "unit",
    "One piston-cylinder unit, with its area if that is already known.",
    (Text("name", "The unit's name.", required=True, example='"unit 1"'), *AREA, EXPANSION),
    many=True,
)
RATIO = Group(
    "ratio",
    "The ratio of two units' areas.",
    (
        Text("test", "The name of the unit in the numerator.", required=True, example='"unit 1"'),
        Text("reference", "The name of the unit in the denominator.", required=True, example='"unit 1"'),
        File("result", "The saved result of a cross-float between the two units."),
        Value(
            "value",
            "The ratio itself, instead of `result`. An uncertainty in ppm is relative to it.",
            units.RATIO,
            positive=True,
        ),
        *UNCERTAINTY,
    ),
    many=True,
)

CROSSFLOAT_JOB = Group(
    "crossfloat-job",
    "A0 and λ of a test unit, from a cross-float.",
    (*EVERY_JOB, *MONTE_CARLO, *FOR_COMPARISON, *RIG, *FIT, FLUID, REFERENCE, TEST, COMPONENT),
)
PRESSURE_JOB = Group(
    "pressure-job",
    "The pressure for a load, or the load for a pressure.",
    (*EVERY_JOB, *MONTE_CARLO, *RIG, *WANTED, FLUID, BALANCE, GAUGE, COMPONENT),
)
ADJUST_JOB = Group(
    "adjust-job",
    "The areas of several units, adjusted together with their ratios.",
    (*EVERY_JOB, UNIT, RATIO),
    idle=tuple((key.name, "an adjustment is linear and has no Monte Carlo") for key in MONTE_CARLO),
)
