"""The true area of two true surfaces, by a method that shares nothing with dimarea's finite volumes.

Reynolds' equation is written as ∇²φ + 3 ∇ln h · ∇φ = 0, and solved by collocation on Chebyshev heights and Fourier
angles. The part of ln h that varies round the gap is moved to the right-hand side and iterated.
"""

import numpy as np

from laboratory.parts import LENGTH, RADIUS

ORDER, ANGLES = 40, 48


def _chebyshev():
    """Heights, the matrix that differentiates along them, and the weights that integrate."""
    x = -np.cos(np.pi * np.arange(ORDER + 1) / ORDER)
    to_series = np.linalg.inv(np.polynomial.chebyshev.chebvander(x, ORDER))
    slopes = np.polynomial.chebyshev.chebval(x, np.polynomial.chebyshev.chebder(to_series)).T
    ends = np.polynomial.chebyshev.chebval([-1, 1], np.polynomial.chebyshev.chebint(to_series))
    return (x + 1) * LENGTH / 2, slopes * 2 / LENGTH, (ends[:, 1] - ends[:, 0]) * LENGTH / 2


Z, ALONG, WEIGHTS = _chebyshev()
WAVENUMBERS = np.arange(ANGLES // 2 + 1) / RADIUS


def _around(values):
    return np.fft.irfft(1j * WAVENUMBERS * np.fft.rfft(values), ANGLES)


def surface_area(piston, bore, positions=9, shift=lambda angle, z: 0):
    """A0 in mm² for radii given as functions of (angle in degrees, height), averaged over the piston's positions."""
    angles = np.arange(ANGLES) * 360 / ANGLES
    turned = np.array([piston(angles - 360 * i / positions, Z[:, None]) for i in range(positions)])
    r, big = np.broadcast_arrays(turned + shift(angles, Z[:, None]), bore(angles, Z[:, None]))
    log_gap = np.log(big - r)
    round_part = log_gap.mean(axis=(0, 2))
    rest = log_gap - round_part[:, None]
    rest_along, rest_around = ALONG @ rest, _around(rest)
    operators = ALONG @ ALONG + 3 * (ALONG @ round_part)[:, None] * ALONG
    operators = operators - WAVENUMBERS[:, None, None] ** 2 * np.eye(ORDER + 1)
    operators[:, [0, -1]] = np.eye(ORDER + 1)[[0, -1]]
    inverses, potential = np.linalg.inv(operators), np.zeros(r.shape)
    for _ in range(200):
        right = -3 * (rest_along * (ALONG @ potential) + rest_around * _around(potential))
        right[:, 0], right[:, -1] = 1, 0
        spectrum = np.fft.rfft(right).T  # by harmonic, height and position
        potential, before = (
            np.fft.irfft((inverses @ spectrum.real + 1j * (inverses @ spectrum.imag)).T, ANGLES),
            potential,
        )
        if np.abs(potential - before).max() < 1e-7:
            return np.pi * (RADIUS**2 - np.mean(WEIGHTS @ ((r * big - RADIUS**2) * (ALONG @ potential))))
    raise AssertionError("the form is too large for this iteration")


def true_surface_area(piston, cylinder, offset=(0, 0), tilt=(0, 0)):
    """For two of the laboratory's parts, each about its least-squares axis.

    The piston's axis may be moved at mid-height, and from end to end. Each is a length and a direction in the bore.
    """

    def towards(angle, length, direction):
        return length * np.cos(np.radians(angle - direction))

    def centred(part):  # an arch has the mean 2/3
        return lambda angle, z: part.radius(angle, z) - towards(angle, part.bend * 2 / 3, part.bend_direction)

    def shift(angle, z):
        return towards(angle, *offset) + towards(angle, *tilt) * (z / LENGTH - 0.5)

    return surface_area(centred(piston), centred(cylinder), shift=shift)
