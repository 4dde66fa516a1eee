"""A rig put together from what was read, with the job's components attached."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from dimarea.arrays import Array
from dimarea.crossfloat.prior import KnownArea
from dimarea.crossfloat.rig import Air, Balance, Rig
from dimarea.errors import InputError, suggest
from dimarea.io.jobs.fluid import read_fluid
from dimarea.io.jobs.rig_reader import RigReader
from dimarea.io.jobs.section import Section
from dimarea.io.tables.observations import KINDS, vocabulary
from dimarea.io.text.headings import heading
from dimarea.uncertainty.models import filled
from dimarea.uncertainty.uncertain import Term, Uncertain, exact


def assemble(
    reader: RigReader,
    gravity: Uncertain,
    air: Air[Uncertain],
    reference: Balance[Uncertain] | None,
    balance: Balance[Uncertain],
    known: KnownArea | None,
) -> Rig[Uncertain]:
    """`known` is the area of the reference, or of the balance in use."""
    return Rig(
        columns=reader.leading,
        gravity=gravity,
        air=air,
        height_difference=reader.height_difference,
        reference=reference,
        reference_pressure=reader.columns.get("reference pressure"),
        balance=balance,
        fixed_distortion=None,
        fixed_distortion_2=None,
        indicated_pressure=reader.columns.get("indicated pressure"),
        differential_pressure=reader.columns.get("differential pressure"),
        areas=reader.columns.get("area"),
        pressure_error=exact(np.zeros(reader.n)),
        area_error=exact(np.zeros(reader.n)),
        fluid=read_fluid(reader, [each for each in (reference, balance) if each], known.calibration if known else None),
        absolute=reader.absolute,
        reference_temperature=reader.job.reference_temperature,
        rows=reader.observations.rows,
        origin=reader.observations.origin,
        procedure=reader.procedure,
        unit=reader.pressure_unit(),
        tabulated=tuple(term.source.id for x in reader.observations.columns.values() for term in x.terms),
    )


def with_components(reader: RigReader, rig: Rig[Uncertain], results: Mapping[str, Array]) -> Rig[Uncertain]:
    """The finished rig. A component may be of a column, or of the "pressure" or "area" among the `results`."""
    for name, values in results.items():
        if np.any(faulty := ~(values > 0)):
            raise InputError(
                f"{rig.origin}, row {rig.rows[np.argmax(faulty)]}: the {name} does not come out positive. "
                "Check the loads, the tare and the height difference."
            )
    changed: dict[Uncertain, Uncertain] = {}
    for section in reader.job.sections("component"):
        target, term = _component(section, reader, rig, results)
        changed[target] = changed.get(target, target).plus(term)
    finished: Rig[Uncertain] = filled(rig, changed)
    missing = [warning for balance in finished.balances for warning in _missing_errors(balance)]
    return replace(finished, warnings=(*reader.job.inputs.doubts(), *reader.warnings, *missing, *rig.warnings))


def _component(
    section: Section, reader: RigReader, rig: Rig[Uncertain], results: Mapping[str, Array]
) -> tuple[Uncertain, Term]:
    """The input that a component is of, and its effect there."""
    role = vocabulary(heading(section.text("of"))) or ""
    result = role.removeprefix("reference ")
    columns = [each for each in KINDS if each in reader.columns]
    if rig.balance.area is None and "indicated pressure" in columns:  # a test unit's are only the marks on its weights
        columns.remove("indicated pressure")
    if role in columns:
        target, readings = reader.columns[role], reader.columns[role].value
    elif result in results:
        target, readings = rig.pressure_error if result == "pressure" else rig.area_error, results[result]
    else:
        hint = suggest(section.text("of"), [*(each.removeprefix("balance ") for each in columns), *results])
        section.fail("of", f"'{section.text('of')}' is not a column of the observations. {hint}")
    component = replace(section.component(KINDS[role], section.text("name")), length=section.correlation("correlation"))
    return target, component.term(readings, np.arange(float(reader.n)))


def _missing_errors(balance: Balance[Uncertain]) -> list[str]:
    warnings = []
    if balance.temperature.terms and not float(balance.expansion):
        warnings.append(f"The {balance.name} has no `expansion`, so the errors of its temperature have no effect.")
    trim = balance.loading.trim if balance.loading else None
    if trim and not trim.terms and trim.value.max() > 0.05:
        warnings.append(
            f"The {balance.name}'s trim masses reach {trim.value.max() * 1e3:.0f} g but have no uncertainty. "
            "Add a [[component]] of the trim."
        )
    return warnings
