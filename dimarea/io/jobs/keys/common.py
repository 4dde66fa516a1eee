"""Keys that every kind of job shares."""

from dataclasses import replace
from functools import cache

from dimarea.io.jobs.keys.kinds import (
    Choice,
    Country,
    Date,
    File,
    Group,
    Range,
    TableFile,
    Text,
    Uncertainty,
    Value,
    Whole,
)
from dimarea.io.text.units import ANGLE, LENGTH, RATIO, TEMPERATURE
from dimarea.uncertainty.sources import DISTRIBUTIONS

LABORATORY = Range(
    200.0, 450.0, "{value:g} K is not a laboratory temperature. Check its sign, and the unit: degC or K."
)
CORRELATIONS = ("systematic", "random")

UNCERTAINTY = (
    Uncertainty(
        "u",
        "The standard uncertainty, with a unit or in ppm or %. You may give U with k, or half_width, instead.",
        example='"30 nm"',
    ),
    Uncertainty("U", "An expanded uncertainty, instead of `u`."),
    Value("k", "The coverage factor of `U`.", RATIO, positive=True, example="2"),
    Uncertainty("half_width", "The half-width of a distribution, instead of `u`."),
    Choice(
        "distribution",
        "The shape of the error's probability distribution.",
        DISTRIBUTIONS,
        otherwise="`normal`, or `rectangular` with `half_width`",
    ),
    Value(
        "dof",
        "The degrees of freedom of this uncertainty, such as n − 1 if it comes from n readings.",
        RATIO,
        words=("inf",),
        otherwise="Infinite",
        limits=Range(low=1.0, fault="degrees of freedom must be at least 1. Leave the key out if they are infinite."),
    ),
    Text(
        "id",
        "Your own name for the cause of this error. Use it in every job that has the same error, so that their "
        "results are correlated.",
        example='"our-cmm/probe"',
    ),
)

CERTIFICATE = Group(
    "certificate",
    "The details that head the report and go into a digital certificate.",
    (
        Text("number", "The certificate's number.", example='"P-2026-014"'),
        Text("laboratory", "The name of the calibration laboratory."),
        Country("country", "The laboratory's country, as a two-letter ISO 3166 code such as DE.", example='"DE"'),
        Text("responsible", "Who is responsible for the certificate."),
        Text("customer", "The customer's name."),
        Country(
            "customer_country", "The customer's country, as a two-letter ISO 3166 code such as NL.", example='"NL"'
        ),
        Text("item", "What was calibrated."),
        Text("serial", "The item's serial number."),
        Date("start", "The first day of the measurements.", example="2026-03-16"),
        Date("end", "The last day of the measurements.", example="2026-03-17"),
        Choice("location", "Where the measurements were made.", ("laboratory", "customer", "other")),
    ),
)

EVERY_JOB = (
    Text("name", "The result's title.", otherwise="The file's name"),
    Value(
        "reference_temperature",
        "Areas are stated at this temperature.",
        TEMPERATURE,
        default="20 degC",
        limits=LABORATORY,
    ),
    Value(
        "coverage_factor",
        "The factor k by which the result's u is multiplied to give U.",
        RATIO,
        default=2,
        positive=True,
    ),
    Value(
        "coverage_probability",
        "The probability that U should cover, such as 0.95, instead of `coverage_factor`. k then follows from "
        "Student's t.",
        RATIO,
        limits=Range(0.5, 0.9999, 'this must lie between 0.5 and 0.9999, as in 0.95 or "95 %".'),
    ),
    CERTIFICATE,
)

MONTE_CARLO = (
    Whole(
        "monte_carlo",
        "The number of Monte Carlo trials with which to check the result. `auto` runs until the figures are stable.",
        100,
        words=("auto",),
    ),
    Whole(
        "seed",
        "The starting number for Monte Carlo's random draws. The same seed gives the same figures again.",
        0,
        otherwise="A random one, which is recorded",
    ),
)

FOR_COMPARISON = (
    Text("artefact", "The name of the measured artefact, for when this result goes into a comparison."),
    Text("lab", "The name of the laboratory, for when this result goes into a comparison."),
)


@cache
def with_uncertainty(key: Value) -> Group:
    """The keys of { value = …, u = … }, which may stand in place of an uncertain value."""
    value = replace(key, name="value", uncertain=False, saved=False, words=(), default=None, required=True, example="")
    return Group(key.name, key.help, (value, *UNCERTAINTY))


@cache
def with_options(key: TableFile) -> Group:
    """The keys of { file = …, sheet = … }, which may stand in place of a table's name."""
    columns = tuple(Text(role, f"The header of the {role}.", many=True) for role in key.roles)
    units = tuple(Text(role, f"The unit of the {role}.") for role in key.roles)
    options = (
        File("file", "The table's file.", required=True, example='"table.csv"'),
        Text("sheet", "The name of the sheet, if the file is a workbook.", otherwise="The only one with such a table"),
        Choice("decimal", "The decimal mark.", (",", "."), otherwise="As the table shows"),
        Text("encoding", "The encoding of a text file.", otherwise="UTF-8, UTF-16 or Windows-1252"),
        Text("unit", "The unit of any column whose header gives none."),
        Group("units", "The units of single columns, each named by what it holds.", units),
        Group("columns", "Which column holds what, if its header is not recognised.", columns),
        Text(
            "select",
            "The names of the circles to read from a Calypso or QIF export. A * stands for any text, as in Piston*.",
        ),
        Choice(
            "axis",
            "The machine axis along which the part lay, if the circles of a Calypso or QIF export do not show it.",
            ("X", "Y", "Z"),
        ),
    )
    places = (
        Value("height", "The height at which the file's one circle was taken.", LENGTH, example='"20 mm"'),
        Value("angle", "The angle at which the file's one line, or its sizes, were taken.", ANGLE, example='"90 deg"'),
    )
    return Group(key.name, key.help, (*options, *places) if "angle" in key.roles else options)
