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
        "u", "The standard uncertainty, absolute or relative. Or give U with k, or half_width.", example='"30 nm"'
    ),
    Uncertainty("U", "An expanded uncertainty, instead of `u`."),
    Value("k", "The coverage factor of `U`.", RATIO, positive=True, example="2"),
    Uncertainty("half_width", "The half-width of a distribution, instead of `u`."),
    Choice(
        "distribution",
        "The error's distribution.",
        DISTRIBUTIONS,
        otherwise="`normal`, or `rectangular` with `half_width`",
    ),
    Value(
        "dof",
        "The degrees of freedom of the whole component.",
        RATIO,
        words=("inf",),
        otherwise="Infinite",
        limits=Range(low=1.0, fault="degrees of freedom must be at least 1. Leave the key out if they are infinite."),
    ),
    Text(
        "id", "The name of a physical error. The same id in another job is the same error.", example='"our-cmm/probe"'
    ),
)

CERTIFICATE = Group(
    "certificate",
    "The labels that head the report and fill a digital certificate.",
    (
        Text("number", "The certificate's number.", example='"P-2026-014"'),
        Text("laboratory", "The name of the calibration laboratory."),
        Country("country", "The laboratory's country, as two letters of ISO 3166.", example='"DE"'),
        Text("responsible", "Who is responsible for the certificate."),
        Text("customer", "The customer's name."),
        Country("customer_country", "The customer's country, as two letters of ISO 3166.", example='"NL"'),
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
    Value("coverage_factor", "The k of every expanded uncertainty.", RATIO, default=2, positive=True),
    Value(
        "coverage_probability",
        "A probability from which Student's t gives k, instead of `coverage_factor`.",
        RATIO,
        limits=Range(0.5, 0.9999, 'this must lie between 0.5 and 0.9999, as in 0.95 or "95 %".'),
    ),
    CERTIFICATE,
)

MONTE_CARLO = (
    Whole("monte_carlo", "The number of trials with which to check the result.", 100, words=("auto",)),
    Whole("seed", "The seed of Monte Carlo's random numbers.", 0, otherwise="Drawn and recorded"),
)

FOR_COMPARISON = (
    Text("artefact", "What this result is of, in a comparison."),
    Text("lab", "Whose result this is, in a comparison."),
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
        Text("sheet", "The workbook's sheet.", otherwise="The only one with such a table"),
        Choice("decimal", "The decimal mark.", (",", "."), otherwise="As the table shows"),
        Text("encoding", "The encoding of a text file.", otherwise="UTF-8, UTF-16 or Windows-1252"),
        Text("unit", "The unit of the columns that state none."),
        Group("units", "The unit of each column, by its role.", units),
        Group("columns", "The header of each column, by its role.", columns),
        Text("select", "In a Calypso or QIF export, the ids to read, with * for any text."),
        Choice("axis", "In a Calypso or QIF export, the part's axis, if its circles do not show it.", ("X", "Y", "Z")),
    )
    places = (
        Value("height", "The height at which the file's one circle was taken.", LENGTH, example='"20 mm"'),
        Value("angle", "The angle at which the file's one line, or its sizes, were taken.", ANGLE, example='"90 deg"'),
    )
    return Group(key.name, key.help, (*options, *places) if "angle" in key.roles else options)
