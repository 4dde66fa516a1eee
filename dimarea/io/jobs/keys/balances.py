"""The keys of cross-float, pressure and adjustment jobs."""

from dataclasses import replace

from dimarea.crossfloat.cg3 import STANDARD_GRAVITY
from dimarea.crossfloat.curve import MODELS
from dimarea.crossfloat.estimators import ESTIMATORS
from dimarea.io.jobs.keys.common import CORRELATIONS, EVERY_JOB, FOR_COMPARISON, LABORATORY, MONTE_CARLO, UNCERTAINTY
from dimarea.io.jobs.keys.kinds import Choice, File, Group, Range, TableFile, Text, Value, Whole
from dimarea.io.tables import mass_sets, observations
from dimarea.io.text import units


def _like_column(name: str, help: str, role: str, otherwise: str = "") -> Value:
    """A key that stands in for a column with the same value in every row, and so has its range."""
    kind, (low, high) = observations.KINDS[role], observations.plausible(role)
    limits = Range(low, high, f"this is not a possible {role.removeprefix('balance ')}. Check its sign and unit.")
    if kind is units.TEMPERATURE:
        limits = replace(limits, fault=LABORATORY.fault)
    return Value(name, help, kind, uncertain=True, limits=limits, otherwise=otherwise)


_OF_METAL = Range(low=500.0, fault="this is too low for a mass piece. Check the unit.")
_USE = Choice(
    "use", "Which of a saved result's areas to use.", ("auto", "A0", "operating", "posterior"), default="auto"
)
_UNIT = Text("unit", "The name of the piston-cylinder unit to use, if the saved result is an adjustment.")
_EXPANSION = Value(
    "expansion",
    "The sum of the linear thermal expansion coefficients of piston and cylinder.",
    units.EXPANSION,
    uncertain=True,
    limits=Range(-2e-4, 2e-4, "this is too large for piston and cylinder together. Is a factor such as e-6 missing?"),
    otherwise="The saved result's",
    example='"9.1e-6 /K" (piston and cylinder together)',
)
_LAMBDA = Value(
    "lambda",
    "The distortion coefficient λ.",
    units.DISTORTION,
    uncertain=True,
    limits=Range(-1e-9, 1e-9, "this is far too large: λ is near 1e-6 /MPa, or 1e-12 /Pa. Check the unit."),
    otherwise="The saved result's, else 0",
)
_LAMBDA_2 = Value(
    "lambda2",
    "The second-order distortion coefficient λ₂.",
    units.DISTORTION_2,
    uncertain=True,
    otherwise="The saved result's, else 0",
)

AREA = (
    Value("A0", "The zero-pressure area, from a certificate.", units.AREA, uncertain=True, positive=True),
    File("area", "The saved result of an area job, a cross-float or an adjustment, instead of `A0`."),
    _UNIT,
    _USE,
    Value(
        "reference_temperature",
        "The temperature for which `A0` is stated. If the job's differs, the area is converted with `expansion`.",
        units.TEMPERATURE,
        limits=LABORATORY,
        otherwise="The job's",
    ),
)
DISTORTION = (
    _LAMBDA,
    _LAMBDA_2,
    Value(
        "A0_lambda_correlation",
        "The correlation coefficient of A0 and λ, from a certificate.",
        units.RATIO,
        default=0,
        limits=Range(-1.0, 1.0, "a correlation lies between -1 and 1. Correct it."),
    ),
)
CONDITIONS = (
    _EXPANSION,
    _like_column("temperature", "The temperature of piston and cylinder.", "balance temperature"),
    _like_column("residual_pressure", "The pressure around the masses, in absolute mode.", "balance residual pressure"),
    Value(
        "tilt",
        "The angle between the piston and the vertical.",
        units.ANGLE,
        uncertain=True,
        default="0 rad",
        limits=Range(-0.05, 0.05, "no balance works at such a tilt. Check the unit."),
    ),
)
LOADING = (
    TableFile("masses", "The table of the mass set.", mass_sets.ROLES),
    Choice(
        "mass_type",
        "Whether the pieces and loads are given as true or as conventional mass.",
        ("true", "conventional"),
        otherwise="As the header says, else `true`",
    ),
    Value(
        "mass_correlation",
        "The correlation between the errors of any two mass pieces. With 1, they are all too heavy or too light "
        "together.",
        units.RATIO,
        default=1,
        limits=Range(0.0, 1.0, "this is the correlation between any two pieces. Give 0 to 1."),
    ),
    Value(
        "mass_drift",
        "The relative change in the mass of every piece since it was calibrated, such as 2 ppm.",
        units.RATIO,
        uncertain=True,
        limits=Range(-1e-3, 1e-3, 'this is relative to the mass, such as "2 ppm". Correct it.'),
    ),
    Text(
        "masses_id",
        "Your own name for the mass set. Use it in every job with this set, so that their results share its errors.",
    ),
    Value(
        "density",
        "The density of the loads, and of any pieces for which the mass set gives none.",
        units.DENSITY,
        uncertain=True,
        positive=True,
        limits=_OF_METAL,
        example='"7920 kg/m^3" (of the masses, for their buoyancy)',
    ),
    Value(
        "trim_density",
        "The density of the trim masses.",
        units.DENSITY,
        uncertain=True,
        positive=True,
        otherwise="`density`, else 8000 kg/m³",
    ),
    Value(
        "tare",
        "A constant mass that is added to every load. It is not corrected for air buoyancy.",
        units.MASS,
        uncertain=True,
        otherwise="That of a saved cross-float, else 0",
    ),
    Value(
        "circumference",
        "The piston's circumference where it leaves the liquid.",
        units.LENGTH,
        uncertain=True,
        positive=True,
        otherwise="The saved result's, else √(4πA)",
    ),
    Value(
        "submerged_volume",
        "The volume of the piston on which the fluid's buoyancy acts. The additional volume of EURAMET cg-3 has "
        "the opposite sign.",
        units.VOLUME,
        uncertain=True,
        otherwise="The saved result's, else 0",
    ),
)
FOR_CERTIFICATE = (
    Text("reference_level", "Where the test unit's pressure reference level is, in words."),
    Text("expansion_source", "Where the test unit's expansion coefficient comes from, in words."),
)
TO_BE_FITTED = (
    Value(
        "prior",
        "The area as it was known before this cross-float: a saved result, or a value with its uncertainty. The "
        "cross-float is compared and combined with it.",
        units.AREA,
        uncertain=True,
        positive=True,
        saved=True,
    ),
    _UNIT,
    _USE,
    replace(
        _LAMBDA,
        help="A known λ, which is then not fitted. `prior` takes it from the saved prior.",
        words=("prior",),
        otherwise="Fitted",
    ),
    replace(_LAMBDA_2, help="A known λ₂, which is then not fitted.", otherwise="Fitted in a quadratic model, else 0"),
)
WANTED_PIECES = (
    Text(
        "always",
        "The pieces that are part of every load, such as the piston and the carrier. It goes with `pressures` "
        "and `masses`.",
        example='"1 2" (the piston and carrier, or "" if the tare holds them)',
    ),
)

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
        _like_column("temperature", "The fluid's temperature.", "fluid temperature", "The balance's temperature"),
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
    _like_column(
        "air_density",
        "The air's density. Gauge mode needs either this, or the air's pressure, temperature and humidity.",
        "air density",
    ),
    _like_column("air_pressure", "The air's pressure.", "air pressure"),
    _like_column("air_temperature", "The air's temperature.", "air temperature"),
    _like_column("humidity", "The air's relative humidity.", "humidity"),
    Value(
        "co2",
        "The mole fraction of CO₂ in the air.",
        units.RATIO,
        uncertain=True,
        default=400e-6,
        limits=Range(0.0, 0.01, 'this is a mole fraction, such as "400 ppm". Correct it.'),
    ),
    _like_column(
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
    (Text("name", "The unit's name.", required=True, example='"unit 1"'), *AREA, _EXPANSION),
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
