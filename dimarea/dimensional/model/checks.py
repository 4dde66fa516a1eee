"""Shapes that cannot be a piston in a cylinder, and those that deserve a second look."""

import numpy as np

from dimarea.arrays import Array
from dimarea.dimensional.integral.quadrature import Rule, Shape, grids
from dimarea.dimensional.measured.parts import Part, Unit
from dimarea.dimensional.model.measurement import MeasurementModel
from dimarea.dimensional.model.own_errors import at_heights
from dimarea.dimensional.surface.unplaced import unused_form
from dimarea.errors import InputError

_SAME_HEIGHT = 1e-9
_WIDE_GAP = 5e-6
FEWEST_HEIGHTS = 7  # from which the discretisation error can be estimated


def check_sizes(unit: Unit) -> list[str]:
    """Faults that show before the parts are put together."""
    warnings = []
    piston, cylinder = (float(np.median(part.sizes.values)) for part in (unit.piston, unit.cylinder))
    for part, usual in ((unit.piston, piston), (unit.cylinder, cylinder)):
        sizes = part.sizes
        if sizes.values.min() <= 0:
            raise InputError(
                f"{sizes.place(np.argmin(sizes.values))}: the {part.name}'s size is not positive. "
                "If these are deviations, give the part's `nominal` size in a job."
            )
        if not part.traces and len(sizes.heights) < 2:
            raise InputError(f"{sizes.origin}: the {part.name} has only one height. Give at least two heights.")
        worst = int(np.argmax(np.abs(sizes.values - usual)))
        if abs(sizes.values[worst] / usual - 1) > 0.2:
            raise InputError(
                f"{sizes.place(worst)}: a {part.name} radius of {sizes.values[worst] * 1e3:.7g} mm cannot belong "
                f"with the others, near {usual * 1e3:.7g} mm. Check that cell's decimal mark and unit."
            )
        warnings += [*sizes.warnings, *_outliers(part, cylinder - piston), *_straightness(part)]
    ratio = max(piston, cylinder) / min(piston, cylinder)
    if ratio > 1.1:
        larger = unit.piston if piston > cylinder else unit.cylinder
        cause = f"the {larger.name}'s diameters are given as radii" if 1.9 < ratio < 2.1 else "a unit is wrong"
        raise InputError(
            f"{larger.sizes.origin}: a piston radius of {piston * 1e3:.7g} mm and a cylinder radius of "
            f"{cylinder * 1e3:.7g} mm leave no sensible gap. Probably {cause}: correct the header or the key."
        )
    if not 2e-4 < piston < 0.1:
        warnings.append(f"A piston radius of {piston * 1e3:.6g} mm is unusual. Check the unit of the sizes.")
    return warnings


def _outliers(part: Part, gap: float) -> list[str]:
    x, y = part.sizes.heights, part.sizes.values
    if len(y) < 4 or part.traces:
        return []
    step, width = np.diff(y), np.diff(x)
    usual = float(np.median(np.sort(np.abs(step))[:-2]))  # without the two steps that an outlier makes itself
    # An inner reading stands out if it is beyond both neighbours. In a short table the usual step is
    # mostly form, not noise, so there a good part of the gap is enough.
    limit = max(100e-9, 8 * usual if len(y) > 30 else np.clip(0.15 * gap, 2 * usual, 8 * usual))
    inner = np.minimum(np.abs(step[:-1]), np.abs(step[1:])) * (step[:-1] * step[1:] < 0)
    excess = np.pad(np.where(inner > limit, inner, 0.0), 1)
    # An end that opens the gap may be a bell mouth, so it must be far beyond what its neighbours' slope gives.
    for end, second, outwards in ((0, 1, -1), (-1, -2, 1)):
        continued = abs(step[second]) * max(1.0, width[end] / width[second])
        opens = outwards * step[end] * (1 if part.name == "cylinder" else -1) > 0
        if abs(step[end]) > (max(400e-9, 10 * usual, 8 * continued) if opens else max(limit, 3 * continued)):
            excess[end] = abs(step[end])
    return [
        f"{part.sizes.place(i)}: the {part.name} radius is {excess[i] * 1e9:.0f} nm from its neighbours. "
        "It was kept; check that reading."
        for i in sorted(np.flatnonzero(excess), key=lambda i: -excess[i])[:5]
    ]


def straightness_mismatch(part: Part) -> Array | None:
    """Stated straightness less the radii's own, at each size: the integral already holds it."""
    if part.straightness is None or part.traces:
        return None
    difference = at_heights(part.straightness, part.sizes.heights) - part.sizes.values
    if np.count_nonzero(~np.isnan(difference)) < 3:  # any line passes through two points
        return None
    return np.asarray(difference - np.nanmedian(difference))


def _straightness(part: Part) -> list[str]:
    warnings = []
    if (
        part.roundness
        and not part.least_squares_circles
        and np.isnan(at_heights(part.roundness, part.sizes.heights)).all()
    ):
        warnings.append(
            f"{part.roundness.origin}: no {part.name} roundness is at the height of a size, so the largest "
            "is used at every height."
        )
    if part.straightness is None:
        return warnings
    if unused := unused_form(part):
        return warnings + unused
    if part.traces:
        return [*warnings, f"The {part.name} has traces, so its one-number straightness values were not used."]
    mismatch = straightness_mismatch(part)
    if mismatch is None:
        warnings.append(
            f"{part.straightness.origin}: fewer than three heights match a size, so straightness was not checked."
        )
    elif np.nanmax(np.abs(mismatch)) > 50e-9:
        worst = int(np.nanargmax(np.abs(mismatch)))
        warnings.append(
            f"{part.straightness.origin}: the {part.name} straightness at {part.sizes.heights[worst] * 1e3:g} mm "
            f"differs from the sizes by {abs(mismatch[worst]) * 1e9:.0f} nm. Only the sizes enter A0; check both."
        )
    return warnings


def extrapolated(shape: Shape) -> list[tuple[str, float, float]]:
    """The stretches of the engagement, (part, from, to), where a part was not measured."""
    low, high = shape.span()
    return [
        (name, start, end)
        for name, profile in (("piston", shape.piston), ("cylinder", shape.cylinder))
        for start, end in ((low, profile.x[0]), (profile.x[-1], high))
        if end - start > _SAME_HEIGHT
    ]


def check_fit(model: MeasurementModel, shape: Shape) -> list[str]:
    """Faults in how the parts meet."""
    unit, (low, high) = model.unit, shape.span()
    ranges = " and ".join(
        f"the {name} covers {p.x[0] * 1e3:g} to {p.x[-1] * 1e3:g} mm"
        for name, p in (("piston", shape.piston), ("cylinder", shape.cylinder))
    )
    if min(shape.piston.x[-1], shape.cylinder.x[-1], high) <= max(shape.piston.x[0], shape.cylinder.x[0], low):
        what = "the parts and the engagement" if unit.engagement else "the parts"
        raise InputError(f"{what} do not overlap: {ranges}. Check the heights' units, or give a part an `offset`.")
    # Heights that were logged as reached may end just short of the nominal one.
    slack = {part.name: 2 * part.sizes.positioning for part in (unit.piston, unit.cylinder)}
    beyond = [(name, start, end) for name, start, end in extrapolated(shape) if end - start > slack[name]]
    if beyond and not unit.extrapolate:
        raise InputError(
            f"key 'engagement': {low * 1e3:g} to {high * 1e3:g} mm reaches beyond the measurements, as {ranges}. "
            "Shorten it, or set `extrapolate = true`."
        )
    warnings = [
        f"The {name} is extrapolated from {start * 1e3:g} to {end * 1e3:g} mm, along its last measured slope."
        for name, start, end in beyond
    ]
    if not unit.engagement and high - low < 0.7 * min(np.ptp(shape.piston.x), np.ptp(shape.cylinder.x)):
        warnings.append(f"The parts overlap only in part: {ranges}. Is an `offset` missing?")
    if not 1e-3 <= high - low <= 0.5:
        warnings.append(f"An engagement of {(high - low) * 1e3:g} mm is unusual. Check the unit of the heights.")
    return warnings


def gap_profile(shape: Shape, rule: str = "linear") -> tuple[Array, Array, Array]:
    """Heights of either part within the engagement, their trapezium weights, and the gap there."""
    grid = next(grids(shape, Rule(rule, 2, np.empty(0))))
    piston, cylinder = grid.radii(shape.curves(rule))
    return grid.z, grid.w, cylinder - piston


def check_gap(unit: Unit, shape: Shape, z: Array, gap: Array) -> list[str]:
    files = " and ".join(dict.fromkeys(part.sizes.origin for part in (unit.piston, unit.cylinder)))
    if not gap.any():
        raise InputError(
            f"{files}: piston and cylinder have the same sizes, so there is no gap. "
            "Give each part its own column or file."
        )
    if gap.max() <= 0:
        raise InputError(
            f"{files}: the piston is larger than the cylinder at every height, so the gap is negative. "
            "The parts are probably swapped: exchange their columns or files."
        )
    if gap.min() <= 0:
        height = z[np.argmin(gap)]
        rows = " and ".join(
            dict.fromkeys(
                part.sizes.place(np.argmin(np.abs(part.sizes.heights + float(part.offset) - height)))
                for part in (unit.piston, unit.cylinder)
            )
        )
        raise InputError(
            f"{rows}: the gap is closed at height {height * 1e3:.6g} mm (cylinder less piston radius is "
            f"{gap.min() * 1e9:.0f} nm). Check those readings, the `offset` and any extrapolation."
        )
    warnings = []
    if np.median(gap) > _WIDE_GAP:
        narrowest = np.argmin(np.abs(unit.cylinder.sizes.heights - z[np.argmin(gap)]))
        warnings.append(
            f"{unit.cylinder.sizes.place(narrowest)}: the gap is implausibly wide, {gap.min() * 1e6:.3g} µm "
            "at its narrowest. Check that the parts belong together, and their units."
        )
    return warnings + _bare_stretches(shape, z, gap)


def _bare_stretches(shape: Shape, z: Array, gap: Array) -> list[str]:
    """The share of ∫h⁻³dx between each two heights of a part shows where more would help most."""
    weight = np.append(0.0, np.cumsum(np.diff(z) * (gap[:-1] ** -3 + gap[1:] ** -3)))
    stretches: dict[str, list[str]] = {}
    for name, profile in (("piston", shape.piston), ("cylinder", shape.cylinder)):
        x = np.clip(profile.x, z[0], z[-1])
        share = np.diff(np.interp(x, z, weight)) / weight[-1]
        worst = int(np.argmax(share))
        # A part with fewer heights has a warning of its own.
        if len(x) >= FEWEST_HEIGHTS and share[worst] > 1 / 3 and x[worst + 1] - x[worst] > 0.2 * (z[-1] - z[0]):
            where = f"{share[worst]:.0%} of the weight lies between {x[worst] * 1e3:g} and {x[worst + 1] * 1e3:g} mm"
            stretches.setdefault(where, []).append(name)
    return [
        f"{where}, with no measurement of the {' or the '.join(names)} in between. More heights there would help most."
        for where, names in stretches.items()
    ]
