"""Monte Carlo and first-order propagation against other libraries, on the same model."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
from measuring import ROOT, best, job, peak_memory, profile, seconds, show

import dimarea
from dimarea.dimensional.integral import dadson, quadrature
from dimarea.dimensional.model.measurement import prepare
from dimarea.io.jobs.area import open_job, read_unit
from dimarea.uncertainty.montecarlo import default_threads, generator
from dimarea.uncertainty.sampling import normals


def pairwise(terms):
    """Libraries with an object a point are quadratic in a plain sum. This is their fast way."""
    while len(terms) > 1:
        terms = [a + b for a, b in zip(terms[::2], terms[1::2], strict=False)] + terms[len(terms) & ~1 :]
    return terms[0]


def peer_area(number, z, piston, cylinder):
    """The trapezium rule on numbers of another library."""
    weights = np.diff(z, prepend=z[0]) / 2 + np.diff(z, append=z[-1]) / 2
    r, big = [number(float(x), 50e-6) for x in piston], [number(float(x), 75e-6) for x in cylinder]
    inverse = [float(w) / (b - a) ** 3 for w, a, b in zip(weights, r, big, strict=True)]
    mean = pairwise([(a + b) * w for w, a, b in zip(inverse, r, big, strict=True)]) / pairwise(inverse)
    return np.pi * r[0] * (mean - r[0])


def monte_carlo(data, trials, label):
    import metrolopy

    found, threads, points = {}, default_threads(), 2 * len(data[0])

    def ours():
        found["ours"] = dimarea.effective_area(job(*data), monte_carlo=trials, seed=1).monte_carlo.u

    area = peer_area(metrolopy.gummy, *data)  # built outside the timing, in the peer's favour

    def theirs():
        metrolopy.gummy.simulate([area], n=trials)
        found["theirs"] = area.usim

    def bare(draw):
        def fill(thread):
            rng = generator(1, thread)
            for _ in range(trials * points // 100_000 // threads):
                draw(rng, (10, 10_000))

        with ThreadPoolExecutor(threads) as pool:
            list(pool.map(fill, range(threads)))

    drawing = (lambda: bare(np.random.Generator.standard_normal), lambda: bare(normals))
    mine, peer, floor, own_floor = best(ours, theirs, *drawing, repeats=7)
    assert abs(found["ours"] / found["theirs"] - 1) < 0.03, found
    show(f"Monte Carlo, {label}: times as fast as MetroloPy", peer / mine, "≥ 3", seconds(mine, peer))
    show("… time over drawing the numbers with numpy's `standard_normal`", mine / floor, "≤ 1.5", seconds(mine, floor))
    show("… time over drawing them with our faster routine", mine / own_floor, None, seconds(mine, own_floor))
    prepare = f"import dimarea, measuring as m; job = m.job(*m.profile({len(data[0])})); dimarea.effective_area(job)"
    before, after = peak_memory(prepare, f"dimarea.effective_area(job, monte_carlo={trials})")
    show("… MB above the imports", after - before, "≤ 60")


def rules(data):
    """Independent errors at each height bend the spline most, so its trials need the finest grid."""

    def under(rule):
        return lambda: dimarea.effective_area(job(*data), quadrature=rule, monte_carlo=10**6, seed=1)

    spline, floor = best(under("spline"), under("trapezium"))
    show(
        "10⁶ trials at 13 heights under `spline`: time over `trapezium`", spline / floor, "≤ 5", seconds(spline, floor)
    )


def first_order():
    import GTC
    import uncertainties

    data = profile(10_000)
    unit, found = read_unit(open_job(job(*data), {}, {})), {}

    def ours():
        model = prepare(unit)
        shape = model.shape()
        rule = quadrature.plan(shape, "trapezium")
        area = model.propagate(dadson.zero_pressure_area(shape, rule), dadson.sensitivities(shape, rule, False))
        found["ours"] = area.u[0] * 1e6

    mine, whole, *peers = best(
        ours,
        lambda: dimarea.effective_area(job(*data)),
        lambda: found.update(uncertainties=peer_area(uncertainties.ufloat, *data).std_dev),
        lambda: found.update(GTC=peer_area(GTC.ureal, *data).u),
    )
    for name, peer in zip(("uncertainties", "GTC"), peers, strict=True):
        assert abs(found[name] / found["ours"] - 1) < 1e-6, found
        show(f"A0 and u at 10⁴ heights: times as fast as {name}", peer / mine, "≥ 200", seconds(mine, peer))
    what = "… the whole of `effective_area` (four rules, all checks), against the faster of those"
    show(what, min(peers) / whole, None, seconds(whole, min(peers)))


def many_heights():
    jobs = [job(*profile(n), correlation="5 mm") for n in (250_000, 1_000_000)]
    small, large = best(*(lambda each=each: dimarea.effective_area(each) for each in jobs), repeats=3)
    show(
        "10⁶ heights with a correlation length: time over a quarter as many (4 is linear)",
        large / small,
        "≤ 5",
        seconds(large, small),
    )
    work = "dimarea.effective_area(m.job(*m.profile(10**6), correlation='5 mm'))"
    show("… peak MB", peak_memory("import dimarea, measuring as m", work)[1], "< 1000")


def run():
    dh350 = np.loadtxt(ROOT / "data/dh350/radii.csv", delimiter=",", skiprows=1).T
    monte_carlo(dh350, 10**6, "10⁶ trials at 13 heights")
    monte_carlo(profile(200), 10**5, "10⁵ trials at 200 heights")
    rules(dh350)
    first_order()
    many_heights()
