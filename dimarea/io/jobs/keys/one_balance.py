"""The keys that describe one balance: its area, its distortion, its conditions and its load."""

from dataclasses import replace

from dimarea.io.jobs.keys.common import LABORATORY
from dimarea.io.jobs.keys.kinds import Choice, File, Range, TableFile, Text, Value
from dimarea.io.tables import mass_sets, observations
from dimarea.io.text import units


def like_column(name: str, help: str, role: str, otherwise: str = "") -> Value:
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
EXPANSION = Value(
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
    EXPANSION,
    like_column("temperature", "The temperature of piston and cylinder.", "balance temperature"),
    like_column("residual_pressure", "The pressure around the masses, in absolute mode.", "balance residual pressure"),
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
