"""Cross-floats whose errors are not those that the job assumes. Run with `python -m laboratory.crossfloats`.

The balances work in vacuum at 20 °C, so a load m gives m g = p A0 (1 + λ p). Pressures are in MPa and areas in mm².
"""

import sys

import numpy as np

import dimarea

GRAVITY, AREA, DISTORTION, REFERENCE = 9.81, 49.05, 1.2e-6, 49.02
PIECES = np.array([0.2, 0.3, 0.5, 1, 2, 2, 5, 5, 5, 5, 5])
U_PIECES = np.maximum(PIECES, 1) * 2.5e-6
LOADS = [range(3), range(5), range(6), range(7), range(8), range(9), range(10), range(11)]


def floating(pressure):
    return pressure * AREA * (1 + DISTORTION * pressure) / GRAVITY


def job(observations, *components, **keys):
    balances = {side: {"temperature": "20 degC"} | own for side, own in ({"test": {}} | keys).items()}
    return {
        "gravity": f"{GRAVITY} m/s^2",
        "air_density": "0 kg/m^3",
        "observations": observations,
        "component": list(components),
        **balances,
    }


def sensitivity(of, milligrams):
    return {"name": "sensitivity", "of": of, "u": f"{milligrams} mg", "correlation": "random"}


def against_pressures(rng, error, u, noise=1e-6, stated=True, **columns):
    """`error(p)` is the reference's true error, and `u(p)` what its certificate says, both in Pa."""
    p = np.tile(np.linspace(0.5, 5, 10), 2)
    load = floating(p) + rng.normal(0, noise, len(p)) + columns.pop("offset", 0)
    table = {"reference pressure (Pa)": p * 1e6 + error(p), "u reference pressure (Pa)": u(p), "test load (kg)": load}
    return job(table | columns, *[sensitivity("test load", noise * 1e6)] * stated)


def correlated_masses(rng):
    """Both mass sets are really 0.9 correlated, and the job takes them as fully correlated"""
    true = [PIECES + U_PIECES * (0.9**0.5 * rng.normal() + 0.1**0.5 * rng.normal(size=len(PIECES))) for _ in range(2)]
    on_reference, on_test = (np.array([masses[list(load)].sum() for load in LOADS * 2]) for masses in true)
    p = on_test * GRAVITY / AREA
    for _ in range(3):
        p = on_test * GRAVITY / AREA / (1 + DISTORTION * p)
    trim = p * REFERENCE * (1 + rng.normal(0, 1e-6)) / GRAVITY - on_reference + rng.normal(0, 0.5e-6, len(p))
    pieces = [" ".join(f"m{i}" for i in load) for load in LOADS * 2]
    masses = {"piece": [f"m{i}" for i in range(len(PIECES))], "mass (kg)": PIECES, "u mass (kg)": U_PIECES}
    reference = {"A0": {"value": f"{REFERENCE} mm^2", "u": "1 ppm"}, "lambda": "0 /MPa", "masses": masses}
    table = {"reference pieces": pieces, "test pieces": pieces, "reference trim (kg)": trim}
    return job(table, sensitivity("reference trim", 0.5), reference=reference, test={"masses": masses})


def separate_parts(rng):
    """u(p) is 3 Pa + 8 ppm, whose two parts are really independent"""
    constant, proportional = rng.normal(size=2)
    return against_pressures(rng, lambda p: 3 * constant + 8 * p * proportional, lambda p: 3 + 8 * p)


def parts_in_quadrature(rng):
    """u(p) is 6 Pa and 8 ppm in quadrature, rounded to 0.1 Pa"""
    constant, proportional = rng.normal(size=2)
    return against_pressures(rng, lambda p: 6 * constant + 8 * p * proportional, lambda p: np.hypot(6, 8 * p).round(1))


def growing_error(rng):
    """u(p) is 8 ppm, of which half really grows with the pressure"""
    proportional, growing = rng.normal(size=2)
    return against_pressures(rng, lambda p: p * (7 * proportional + 4 * growing * p / 5), lambda p: 8 * p)


def noise_in_load(rng):
    """The loads scatter by 30 mg, which the job does not state"""
    proportional = rng.normal()
    return against_pressures(rng, lambda p: 0.3 * p * proportional, lambda p: 0.3 * p, noise=30e-6, stated=False)


def series_that_differ(rng):
    """Two series differ by 3 ppm"""
    proportional, p = rng.normal(), np.tile(np.linspace(0.5, 5, 10), 2)
    offset = floating(p) * np.repeat(rng.normal(0, 3e-6, 2), 10)
    return against_pressures(
        rng, lambda p: 0.5 * p * proportional, lambda p: 0.5 * p, offset=offset, series=np.repeat(["a", "b"], 10)
    )


def series_with_tares(rng):
    """Three series differ by 20 mg in every load"""
    proportional, offset = rng.normal(), np.tile(rng.normal(0, 20e-6, 3), 7)[:20]
    return against_pressures(
        rng, lambda p: 0.5 * p * proportional, lambda p: 0.5 * p, offset=offset, series=list("abc" * 7)[:20]
    )


def series_in_ranges(rng):
    """Four series differ by 3 ppm, and each covers half of the range"""
    proportional, p = rng.normal(), np.tile(np.linspace(0.5, 5, 10), 2)
    offset = floating(p) * np.repeat(rng.normal(0, 3e-6, 4), 5)
    return against_pressures(
        rng, lambda p: 0.5 * p * proportional, lambda p: 0.5 * p, offset=offset, series=np.repeat(list("abcd"), 5)
    )


PRACTICES = (
    correlated_masses,
    separate_parts,
    parts_in_quadrature,
    growing_error,
    noise_in_load,
    series_that_differ,
    series_with_tares,
    series_in_ranges,
)


def coverage(practice, repeats):
    """The shares of seeded repeats in which the 95 % intervals hold A0 and λ, and in which there is a warning."""
    outcomes = []
    for seed in range(repeats):
        result = dimarea.cross_float(practice(np.random.default_rng([seed, PRACTICES.index(practice)])))
        pairs = zip((result.A0, result.quantities["lambda"]), (AREA, DISTORTION), strict=True)
        outcomes.append([*(abs(x.value - truth) <= x.expanded(0.95) for x, truth in pairs), bool(result.warnings)])
    return np.mean(outcomes, axis=0)


if __name__ == "__main__":
    print("| Practice | A0 covered | λ covered | Any warning |\n|---|---|---|---|")
    for each in PRACTICES:
        shares = coverage(each, int(sys.argv[1]) if sys.argv[1:] else 500)
        print(f"| {each.__doc__} | {' | '.join(f'{share * 100:.1f} %' for share in shares)} |", flush=True)
