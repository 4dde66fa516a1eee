"""Ways in which laboratories measure. Each draws parts, measures them, and gives a job and the true area.

A job holds what a careful user could know and write down, and never a drawn error. A practice without `warns` must get
an interval that covers. In the others the data cannot show the error, so one warning must hold all the words listed.
A `sound` practice has faultless data and a complete job, and should draw no warning at all.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from laboratory.gap_flow import true_surface_area
from laboratory.instruments import CMM, SCALE_U, FormTester, Noise, dusty, equal_heights, inverted, unequal_heights
from laboratory.parts import NM, Form, draw_pair, true_area

ROUND = Form()
NEARLY_ROUND = Form(ovality=(1 * NM, 3 * NM), odd_lobes=(1 * NM, 3 * NM))
OVAL = Form(ovality=(30 * NM, 60 * NM), twist=(0, 10))
OVAL_LOBED_TWISTED = Form(ovality=(30 * NM, 60 * NM), odd_lobes=(15 * NM, 40 * NM), twist=(20, 90))
LOBED_BENT_TWISTED = Form(
    ovality=(15 * NM, 30 * NM), odd_lobes=(15 * NM, 30 * NM), bend=(15 * NM, 30 * NM), twist=(20, 90)
)
MUCH_LOBED = Form(ovality=(40 * NM, 80 * NM), odd_lobes=(40 * NM, 80 * NM), twist=(20, 90))
BENT = Form(ovality=(5 * NM, 15 * NM), bend=(100 * NM, 250 * NM), twist=(20, 90))
EIGHT_LOBES = Form(odd_lobes=(15 * NM, 30 * NM), twist=(10, 60), lobe_orders=(8,))
BELL_MOUTHED = Form(mouth=(150 * NM, 400 * NM))
BARRELLED = Form(barrel=(60 * NM, 150 * NM))

HEIGHTS = equal_heights(21)
NOISE = 20 * NM  # of one diameter
FINE_NOISE = 5 * NM  # of each of the few diameters that give traces their size
DRIFT = 30 * NM
GUIDE_U = 30 * NM
SPINDLE_U = 20 * NM
QUIET = Noise(2 * NM)  # roundness values come from filtered traces, so little of their peak to valley is noise


@dataclass(frozen=True)
class Practice:
    name: str
    title: str
    measure: Callable  # from a random generator to (job, true area)
    warns: tuple
    sound: bool


PRACTICES = {}


def practice(title, *, warns=(), sound=False):
    def register(measure):
        name = measure.__name__.replace("_", "-")
        PRACTICES[name] = Practice(name, title, measure, warns, sound)
        return measure

    return register


def component(name, of, u, correlation):
    return {"name": name, "on": "both", "of": of, "u": f"{u / NM:g} nm", "correlation": correlation}


def stated_noise(u):
    """Single readings cannot show their noise, so the user states that of one reading, known from earlier work."""
    return component("reading noise", "diameter", u, "random")


def job_and_truth(pair, keys, *components):
    """`keys(part)` measures a part and gives its keys in the job."""
    piston, cylinder = pair
    scale = component("scale", "diameter", SCALE_U, "systematic")
    job = {"piston": keys(piston), "cylinder": keys(cylinder), "component": [scale, *components]}
    return job, true_area(piston, cylinder)


def sizes_only(pair, table, *components):
    return job_and_truth(pair, lambda part: {"diameters": table(part)}, *components)


def traced(rng, tester, *components, form=NEARLY_ROUND, heights=None, directions=(0, 90)):
    """Lines and circles, with diameters at `heights` of the circles' heights, or else at all of them."""
    cmm = CMM(rng, FINE_NOISE)
    lines = rng.choice([4, 6, 8] if len(directions) == 1 else [4, 8])  # so that each diameter joins two lines
    circles = equal_heights(rng.choice([4, 5]) if heights is None else 5, margin=rng.choice([2, 4]))
    sized = circles if heights is None else circles[np.linspace(0, 4, heights).astype(int)]
    points = rng.choice([60, 72])

    def keys(part):
        return {
            "diameters": cmm.in_directions(part, sized, directions),
            "straightness": tester.lines(part, lines),
            "roundness": tester.circles(part, circles, points),
            "trace_sign": "radius",
        }

    return job_and_truth(draw_pair(rng, form), keys, stated_noise(FINE_NOISE), *components)


# Sizes, where the interval must cover


@practice("Single readings at 21 heights, noise stated", sound=True)
def sound_sizes(rng):
    cmm = CMM(rng, NOISE)
    return sizes_only(draw_pair(rng, ROUND), lambda part: cmm.run(part, HEIGHTS), stated_noise(NOISE))


@practice("Five runs without drift", sound=True)
def sound_repeats(rng):
    cmm = CMM(rng, NOISE)
    return sizes_only(draw_pair(rng, ROUND), lambda part: cmm.runs_as_columns(part, HEIGHTS, 5))


@practice("Five runs that drift by 30 nm, as numbered columns")
def run_drift(rng):
    cmm = CMM(rng, NOISE, drift_between=DRIFT)
    return sizes_only(draw_pair(rng, ROUND), lambda part: cmm.runs_as_columns(part, HEIGHTS, 5))


@practice("Three runs that drift within each run, with a `run` column")
def drift_within_runs(rng):
    cmm = CMM(rng, NOISE / 2, drift_within=2 * DRIFT)  # so about DRIFT in the mean of a run
    return sizes_only(draw_pair(rng, ROUND), lambda part: cmm.runs_as_rows(part, HEIGHTS, 3, numbered=True))


@practice("Two runs without drift", sound=True)
def two_runs(rng):
    cmm = CMM(rng, NOISE)
    return sizes_only(draw_pair(rng, ROUND), lambda part: cmm.runs_as_columns(part, HEIGHTS, 2))


@practice("Repeats as rows, heights logged as reached", sound=True)
def heights_as_reached(rng):
    cmm = CMM(rng, 2 * NOISE, positioning=0.02)  # noisy enough that repeats taken for single readings would show
    runs = rng.integers(3, 6)
    return sizes_only(draw_pair(rng, ROUND), lambda part: cmm.runs_as_rows(part, HEIGHTS, runs, numbered=False))


@practice("One s, from three readings at one height")
def one_repeated_height(rng):
    cmm = CMM(rng, 2 * NOISE)  # noisy enough that the few degrees of freedom matter
    heights = np.sort(np.append(HEIGHTS, [rng.choice(HEIGHTS)] * 2))
    return sizes_only(draw_pair(rng, ROUND), lambda part: cmm.run(part, heights))


@practice("Oval parts in one direction, with a roundness table", sound=True)
def oval_one_direction(rng):
    cmm, tester = CMM(rng, NOISE), FormTester(rng, circle_noise=QUIET)
    heights = equal_heights(rng.choice([11, 21, 41]))

    def keys(part):
        return {"diameters": cmm.run(part, heights), "roundness": tester.roundness_table(part, heights)}

    return job_and_truth(draw_pair(rng, OVAL), keys, stated_noise(NOISE))


@practice("Oval parts in two directions", sound=True)
def oval_two_directions(rng):
    cmm = CMM(rng, NOISE)
    pair = draw_pair(rng, OVAL)
    return sizes_only(pair, lambda part: cmm.in_directions(part, HEIGHTS, (0, 90)), stated_noise(NOISE))


@practice("Oval, lobed and twisted parts as least-squares circles", sound=True)
def least_squares_circles(rng):
    cmm, tester = CMM(rng, NOISE / 2), FormTester(rng, circle_noise=QUIET)

    def keys(part):
        return {
            "diameters": cmm.least_squares_circles(part, HEIGHTS),
            "roundness": tester.roundness_table(part, HEIGHTS),
            "least_squares_circles": True,
        }

    return job_and_truth(draw_pair(rng, OVAL_LOBED_TWISTED), keys, stated_noise(NOISE / 2))


@practice("Bell mouths at 9 to 15 unequal heights, different for each part")
def uneven_heights(rng):
    cmm = CMM(rng, NOISE / 2)

    def table(part):
        return cmm.run(part, unequal_heights(rng, rng.integers(9, 16)))

    return sizes_only(draw_pair(rng, BELL_MOUTHED), table, stated_noise(NOISE / 2))


# Traces, where the interval must cover


@practice("Two opposite lines of oval parts, with a roundness table")
def two_lines(rng):
    cmm, tester = CMM(rng, FINE_NOISE), FormTester(rng, circle_noise=QUIET)
    heights = equal_heights(5, margin=4)

    def keys(part):
        return {
            "diameters": cmm.in_directions(part, heights, (0,)),
            "straightness": tester.lines(part, 2),
            "roundness": tester.roundness_table(part, heights),
            "trace_sign": "radius",
        }

    return job_and_truth(draw_pair(rng, OVAL), keys, stated_noise(FINE_NOISE))


@practice("Lines and circles with white noise", sound=True)
def sound_traces(rng):
    return traced(rng, FormTester(rng))


@practice("Lines whose noise is already filtered")
def filtered_noise(rng):
    noise = Noise.filtered(25 * NM, cutoff=rng.choice([2.5, 8.0]))
    return traced(rng, FormTester(rng, line_noise=noise), heights=3)


@practice("Filtered lines without circles, diameters at two heights")
def filtered_lines_alone(rng):
    # No trace crosses another and no diameter is spare, so only the lines themselves can show their noise.
    cmm = CMM(rng, FINE_NOISE)
    tester = FormTester(rng, line_noise=Noise.filtered(25 * NM, cutoff=rng.choice([2.5, 8.0])))
    heights = equal_heights(2, margin=4)

    def keys(part):
        return {
            "diameters": cmm.in_directions(part, heights, (0, 90)),
            "straightness": tester.lines(part, 4),
            "trace_sign": "radius",
        }

    return job_and_truth(draw_pair(rng, NEARLY_ROUND), keys, stated_noise(FINE_NOISE))


@practice("Lines and circles with smooth noise")
def smooth_noise(rng):
    noise = Noise(25 * NM, width=rng.uniform(1, 2.5))  # the correlation falls to 1/e in 2 to 5 mm
    return traced(rng, FormTester(rng, line_noise=noise, circle_noise=noise))


@practice("A bowed guide, stated")
def guide_stated(rng):
    guide = component("guide", "straightness", GUIDE_U, "systematic")
    return traced(rng, FormTester(rng, guide_u=GUIDE_U), guide, heights=rng.choice([2, 3, 5]))


@practice("A bowed guide, not stated, diameters at five heights")
def guide_five_heights(rng):
    return traced(rng, FormTester(rng, guide_u=GUIDE_U), heights=5)


@practice("Spindle error, stated, diameters in one direction")
def spindle_stated(rng):
    spindle = component("spindle", "roundness", SPINDLE_U, "systematic")
    return traced(rng, FormTester(rng, spindle_u=SPINDLE_U), spindle, directions=(0,))


@practice("Lobed, bent and twisted parts, with lines and circles", sound=True)
def lobed_traces(rng):
    return traced(rng, FormTester(rng), form=LOBED_BENT_TWISTED)


# The flow over the whole surface, where the truth is an independent solution on the true surfaces


def whole_surface(rng, form, limit=0.0):
    """8 lines and 5 circles. With a `limit`, the piston lies anywhere within that eccentricity and that tilt."""
    cmm, tester, circles = CMM(rng, FINE_NOISE), FormTester(rng), equal_heights(5, margin=rng.choice([2, 4]))

    def keys(part):
        return {
            "diameters": cmm.in_directions(part, circles, (0, 90)),
            "straightness": tester.lines(part, 8),
            "roundness": tester.circles(part, circles),
            "trace_sign": "radius",
        }

    pair = draw_pair(rng, form)
    job = job_and_truth(pair, keys, stated_noise(FINE_NOISE))[0] | {"form": "surface"}
    if limit:
        job |= dict.fromkeys(("eccentricity", "tilt"), f"{limit / NM:g} nm")
    offset, tilt = ((limit * np.sqrt(rng.random()), rng.uniform(0, 360)) for _ in range(2))
    return job, true_surface_area(*pair, offset, tilt)


@practice("Whole surface: lobed, oval, bent and twisted parts", sound=True)
def lobed_surface(rng):
    return whole_surface(rng, LOBED_BENT_TWISTED)


@practice("Whole surface: twisted lobes and ovality of 40 to 80 nm", sound=True)
def much_lobed_surface(rng):
    return whole_surface(rng, MUCH_LOBED)


@practice("Whole surface: parts bent by 100 to 250 nm", sound=True)
def bent_surface(rng):
    return whole_surface(rng, BENT)


@practice("Whole surface: eight twisted lobes under eight lines")
def aliased_surface(rng):
    return whole_surface(rng, EIGHT_LOBES)


@practice("Whole surface: a piston off centre and tilted, each by up to 0.25 µm, as stated", sound=True)
def tilted_surface(rng):
    return whole_surface(rng, LOBED_BENT_TWISTED, limit=250 * NM)


# Where a warning is due


@practice("A barrelled piston at two or three heights", warns=("piston", "heights", "[[component]]"))
def sparse_piston(rng):
    cmm = CMM(rng, NOISE / 2)
    piston, cylinder = draw_pair(rng, BARRELLED, bore_form=ROUND)

    def table(part):
        return cmm.run(part, equal_heights(rng.choice([2, 3])) if part is piston else HEIGHTS)

    return sizes_only((piston, cylinder), table, stated_noise(NOISE / 2))


@practice("Five runs that drift, as plain rows", warns=("drift", "`run`"))
def drift_in_plain_rows(rng):
    cmm = CMM(rng, NOISE, drift_between=DRIFT)
    return sizes_only(draw_pair(rng, ROUND), lambda part: cmm.runs_as_rows(part, HEIGHTS, 5, numbered=False))


@practice("Oval parts in one direction, no roundness table", warns=("direction", "`roundness`"))
def oval_without_roundness(rng):
    cmm = CMM(rng, NOISE)
    return sizes_only(draw_pair(rng, OVAL), lambda part: cmm.in_directions(part, HEIGHTS, (0,)), stated_noise(NOISE))


@practice("A bowed guide, not stated, diameters at two heights", warns=("guide", 'of = "straightness"'))
def guide_two_heights(rng):
    return traced(rng, FormTester(rng, guide_u=GUIDE_U), heights=2)


@practice("Inverted bore traces, diameters at two heights", warns=("cylinder's", "sign", "`trace_sign`"))
def inverted_bore(rng):
    job, truth = traced(rng, FormTester(rng), heights=2)
    for name in ("piston", "cylinder"):
        del job[name]["trace_sign"]  # this user has not thought about the sign
    for kind in ("straightness", "roundness"):
        job["cylinder"][kind] = inverted(job["cylinder"][kind])
    return job, truth


@practice("Spindle error, not stated, diameters in one direction", warns=("spindle", 'of = "roundness"'))
def spindle_unstated(rng):
    return traced(rng, FormTester(rng, spindle_u=SPINDLE_U), directions=(0,))


@practice("Dust on one trace", warns=("dust",))
def dust(rng):
    job, truth = traced(rng, FormTester(rng))
    name, kind = rng.choice(["piston", "cylinder"]), rng.choice(["straightness", "roundness"])
    job[name][kind] = dusty(rng, job[name][kind], bore=name == "cylinder")
    return job, truth
