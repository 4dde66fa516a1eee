"""A coordinate measuring machine and a form tester, with their habits, and the tables that they write."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.ndimage import gaussian_filter1d

from laboratory.parts import LENGTH, NM, RADIUS, UM, arch

HEIGHT, ANGLE, DIAMETER, DEVIATION = "height (mm)", "angle (deg)", "diameter (mm)", "deviation (um)"
SCALE_U = 5 * NM  # on diameters; small, so that it cannot mask another error


def equal_heights(count, margin=0.0):
    return np.linspace(margin, LENGTH - margin, count)


def unequal_heights(rng, count):
    """Heights from end to end, whose steps differ by up to a factor of four."""
    z = np.concatenate([[0], np.cumsum(rng.uniform(1, 4, count - 1))])
    return np.round(z * LENGTH / z[-1], 1)


def equal_angles(count):
    return np.arange(count) * 360 / count


class CMM:
    """Measures diameters. Each habit is a standard deviation, and one scale error holds for all that it measures."""

    def __init__(self, rng, noise, *, drift_between=0.0, drift_within=0.0, positioning=0.0):
        self.rng = rng
        self.noise = noise
        self.drift_between = drift_between
        self.drift_within = drift_within
        self.positioning = positioning
        self.scale_error = rng.normal(0, SCALE_U)

    def _read(self, true):
        return true + self.scale_error + self.rng.normal(0, self.noise, len(true))

    def _drift(self, count):
        """An offset of the whole run, and a random walk or a steady slope that reaches `drift_within` at its end."""
        if self.rng.random() < 0.5:
            within = np.cumsum(self.rng.normal(0, self.drift_within / np.sqrt(count), count))
        else:
            within = self.rng.normal(0, self.drift_within) * np.linspace(0, 1, count)
        return self.rng.normal(0, self.drift_between) + within

    def run(self, part, heights, direction=0):
        """One pass along the part. The heights are logged as reached, to 1 µm."""
        z = np.round(heights + self.rng.normal(0, self.positioning, len(heights)), 3)
        return pd.DataFrame({HEIGHT: z, DIAMETER: self._read(part.diameter(direction, z)) + self._drift(len(z))})

    def runs_as_columns(self, part, heights, count):
        runs = {f"diameter {n + 1} (mm)": self.run(part, heights)[DIAMETER] for n in range(count)}
        return pd.DataFrame({HEIGHT: heights, **runs})

    def runs_as_rows(self, part, heights, count, *, numbered):
        runs = [self.run(part, heights).assign(run=n + 1) for n in range(count)]
        table = pd.concat(runs, ignore_index=True)
        return table if numbered else table.drop(columns="run")

    def in_directions(self, part, heights, directions):
        runs = [self.run(part, heights, direction).assign(**{ANGLE: direction}) for direction in directions]
        return pd.concat(runs, ignore_index=True)

    def least_squares_circles(self, part, heights, points=36):
        """The circle that best fits evenly spread points has their mean radius, if they are nearly centred."""
        radii = part.radius(equal_angles(points), heights[:, None])
        return pd.DataFrame({HEIGHT: heights, DIAMETER: self._read(2 * radii.mean(axis=1))})


@dataclass(frozen=True)
class Noise:
    """The noise on a trace: `sd` at each point, and white unless `width` gives the σ of a Gaussian that smoothed it."""

    sd: float
    width: float = 0.0

    @classmethod
    def filtered(cls, sd, cutoff):
        """What is left of white noise after the Gaussian filter of ISO 16610-21, which passes half at the cutoff."""
        return cls(sd, cutoff * np.sqrt(np.log(2) / 2) / np.pi)

    def draw(self, rng, count, step, *, closed):
        if not self.width:
            return rng.normal(0, self.sd, count)
        sigma = self.width / step
        # A line's noise is cut from a longer record, so that its ends are neither joined nor special.
        record = count if closed else count + int(10 * sigma)
        smooth = gaussian_filter1d(rng.standard_normal(record), sigma, mode="wrap")
        gain = np.linalg.norm(gaussian_filter1d(np.eye(1, record)[0], sigma, mode="wrap"))
        return self.sd * smooth[:count] / gain


WHITE = Noise(5 * NM)


class FormTester:
    """Traces lines and circles. It sees form only: size, centre and tilt are lost anew in every trace.

    `guide_u` is the standard deviation of the guide's sag, and `spindle_u` that of the spindle's radial error at any
    one angle. Both errors are drawn once, and add to the radius in every trace of either part.
    """

    ORDERS = np.arange(2, 11)  # of the spindle's error; the first order cannot be told from centring

    def __init__(self, rng, *, line_noise=WHITE, circle_noise=WHITE, guide_u=0.0, spindle_u=0.0):
        self.rng = rng
        self.line_noise = line_noise
        self.circle_noise = circle_noise
        self.sag = rng.normal(0, guide_u)
        spectrum = 1 / self.ORDERS  # a bearing's error lies mostly in the low orders
        self.spindle = rng.normal(0, spindle_u * spectrum / np.linalg.norm(spectrum), (2, len(spectrum)))

    def _spindle_error(self, angle):
        phases = np.outer(self.ORDERS, np.radians(angle))
        return self.spindle[0] @ np.cos(phases) + self.spindle[1] @ np.sin(phases)

    def _line(self, part, angle, points):
        z = equal_heights(points)
        offset, tilt = self.rng.uniform(-UM, UM, 2)
        noise = self.line_noise.draw(self.rng, points, z[1], closed=False)
        seen = part.radius(angle, z) - part.size + offset + tilt * z / LENGTH + self.sag * arch(z) + noise
        return pd.DataFrame({ANGLE: angle, HEIGHT: z, DEVIATION: seen / UM})

    def _circle(self, part, height, points):
        angle = equal_angles(points)
        offset, x, y = self.rng.uniform(-UM, UM, 3)
        centring = x * np.cos(np.radians(angle)) + y * np.sin(np.radians(angle))
        noise = self.circle_noise.draw(self.rng, points, 2 * np.pi * RADIUS / points, closed=True)
        seen = part.radius(angle, height) - part.size + offset + centring + self._spindle_error(angle) + noise
        return angle, seen

    def lines(self, part, count, points=101):
        return pd.concat([self._line(part, angle, points) for angle in equal_angles(count)], ignore_index=True)

    def circles(self, part, heights, points=72):
        traces = []
        for height in heights:
            angle, seen = self._circle(part, height, points)
            traces.append(pd.DataFrame({HEIGHT: height, ANGLE: angle, DEVIATION: seen / UM}))
        return pd.concat(traces, ignore_index=True)

    def roundness_table(self, part, heights, points=72):
        """Peak to valley about the least-squares circle, as a certificate lists it."""
        values = []
        for height in heights:
            angle, seen = self._circle(part, height, points)
            circle = np.column_stack([np.ones(points), np.cos(np.radians(angle)), np.sin(np.radians(angle))])
            values.append(np.ptp(seen - circle @ np.linalg.lstsq(circle, seen)[0]))
        return pd.DataFrame({HEIGHT: heights, "roundness (um)": np.array(values) / UM})


def inverted(traces):
    """The traces of a probe whose sign was set for the other side of the surface."""
    return traces.assign(**{DEVIATION: -traces[DEVIATION]})


def dusty(rng, traces, *, bore):
    """The traces with one grain under the probe for one to three points. It is material, so it narrows a bore."""
    deviation = traces[DEVIATION].to_numpy(copy=True)
    start = rng.integers(len(deviation) - 2)
    deviation[start : start + rng.integers(1, 4)] += (-1 if bore else 1) * rng.uniform(0.2, 1.0)  # µm
    return traces.assign(**{DEVIATION: deviation})
