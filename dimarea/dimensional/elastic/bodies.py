"""Piston and cylinder as linear, isotropic, axisymmetric bodies: how their flanks yield to each load.

Each section is a rectangle of biquadratic cells. Its stiffness is therefore a sum of Kronecker products of
matrices along r and along z, which scikit-fem assembles. z runs from the inlet.

A compliance is a matrix from loads in Pa to the radial displacements at the gap's nodes in m, for a Young's
modulus of 1 Pa. The loads are the pressures at those nodes, and last the jacket's. The first node has the
applied pressure, so its column also holds what that does outside the gap.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from dimarea.arrays import Array


@dataclass(frozen=True)
class Mesh:
    """The numbers of cells along the gap, and across a part or along an overhang."""

    along: int = 96
    across: int = 10

    def coarser(self) -> dict[str, "Mesh"]:
        """With half as many cells in one direction."""
        return {"along": Mesh(self.along // 2, self.across), "across": Mesh(self.along, self.across // 2)}

    def nodes(self) -> Array:
        """From 0 to 1, crowded towards both ends, where the pressure can fall steeply."""
        return np.sin(np.linspace(0, np.pi / 2, self.along + 1)) ** 2

    def away(self, depth: float, length: float) -> Array:
        """Distances from 0 to `depth` in growing steps, for a gap of this length."""
        growth = np.expm1(np.linspace(0, np.log1p(150 * depth / length), self.across + 1))
        return np.asarray(depth * growth / growth[-1])


@dataclass(frozen=True)
class Piston:
    radius: float
    length: float
    poisson: float
    overhang: tuple[float, float]


@dataclass(frozen=True)
class Cylinder:
    radius: float
    length: float
    poisson: float
    outer_radius: float
    seal_radius: float
    jacket_from: float
    jacket_to: float
    support: str
    overhang: tuple[float, float] = (0.0, 0.0)


class _Line:
    """Quadratic elements between some edges. Their nodes are numbered in ascending order."""

    def __init__(self, edges: Array) -> None:
        import skfem

        self.edges = edges
        self._basis = skfem.Basis(skfem.MeshLine(edges), skfem.ElementLineP2(), intorder=9)
        self._order = np.argsort(self._basis.doflocs[0])
        self.nodes: Array = self._basis.doflocs[0][self._order]

    def matrix(self, test: int, trial: int, power: int = 0) -> Array:
        """∫ Nᵢ Nⱼ xᵖᵒʷᵉʳ dx, with Nᵢ differentiated `test` times and Nⱼ `trial` times."""
        import skfem

        def form(u: Any, v: Any, w: Any) -> Any:
            return (v.grad[0] if test else v) * (u.grad[0] if trial else u) * w.x[0] ** power

        return np.asarray(skfem.BilinearForm(form).assemble(self._basis).toarray()[np.ix_(self._order, self._order)])

    def load(self, start: float, stop: float, power: int = 0) -> Array:
        """∫ Nᵢ xᵖᵒʷᵉʳ dx over a stretch that may end within a cell."""
        points, weights = np.polynomial.legendre.leggauss(2)
        edges = np.clip(self.edges, start, stop)
        half = np.diff(edges)[:, None] / 2
        x = (edges[:-1, None] + half * (1 + points)).ravel()
        weight = (half * weights).ravel() * x**power
        if not weight.any():
            return np.zeros(len(self.nodes))
        return np.asarray(self._basis.probes(x[None, weight > 0]).T @ weight[weight > 0])[self._order]


def _stiffness(r: _Line, z: _Line, poisson: float) -> tuple[Array, Array]:
    """The stiffness per radian, for a modulus of 1, as Σ along[k] ⊗ across[k]. Across, radial unknowns come first."""
    lame, shear = poisson / (1 + poisson) / (1 - 2 * poisson), 0.5 / (1 + poisson)
    stiff = lame + 2 * shear
    mass, bend, slope, mixed = r.matrix(0, 0, 1), r.matrix(1, 1, 1), r.matrix(0, 1, 1), r.matrix(0, 1)
    none, z_slope = np.zeros_like(mass), z.matrix(0, 1)
    in_plane = stiff * (bend + r.matrix(0, 0, -1)) + lame * (mixed + mixed.T)
    coupled = np.block([[none, lame * (slope.T + r.matrix(0, 0))], [shear * slope.T, none]])
    across = [
        np.block([[in_plane, none], [none, shear * bend]]),
        np.block([[shear * mass, none], [none, stiff * mass]]),
        coupled,
        coupled.T,
    ]
    return np.array([z.matrix(0, 0), z.matrix(1, 1), z_slope, z_slope.T]), np.array(across)


def _displacements(r: _Line, z: _Line, poisson: float, forces: Array, held: Array) -> Array:
    """`forces` is (z, direction, r, load), and so is the result. `held` marks what cannot move.

    This is Cholesky's method on whole rows of nodes, each of which touches only the next two. For a hundred loads
    it is several times as fast as a sparse or banded solver, which take one load at a time.
    """
    from scipy.linalg.lapack import dtrtri

    along, across = _stiffness(r, z, poisson)
    rows, free = len(held), ~held.reshape(len(held), -1)
    moved = forces.reshape(*free.shape, -1) * free[..., None]
    # blocks[d][j] joins row j + d to row j.
    blocks = [np.tensordot(np.diagonal(along, -d, 1, 2), across, (0, 0)) for d in range(3)]
    for d, block in enumerate(blocks):
        block *= free[d:, :, None] & free[: rows - d, None, :]
    blocks[0] += ~free[..., None] * np.eye(free.shape[1])
    reach = [range(1, min(3 - j % 2, rows - j)) for j in range(rows)]  # a cell's middle row touches one more only
    for j in range(rows):
        blocks[0][j] = inverse = dtrtri(np.linalg.cholesky(blocks[0][j]), lower=True)[0]
        moved[j] = inverse @ moved[j]
        for d in reach[j]:
            blocks[d][j] = blocks[d][j] @ inverse.T
            moved[j + d] -= blocks[d][j] @ moved[j]
            for e in range(1, d + 1):
                blocks[d - e][j + e] -= blocks[d][j] @ blocks[e][j].T
    for j in reversed(range(rows)):
        moved[j] = blocks[0][j].T @ (moved[j] - sum(blocks[d][j].T @ moved[j + d] for d in reach[j]))
    return np.asarray(moved.reshape(forces.shape))


def _gap_loads(z: _Line, nodes: Array) -> Array:
    """∫ Nᵢ p dz for a unit pressure at each node of the gap. The first also acts on any flank before it."""
    hats = np.array([np.interp(z.nodes, nodes, unit, right=0.0) for unit in np.eye(len(nodes))]).T
    return np.asarray(z.matrix(0, 0) @ hats)


def _along(length: float, overhang: tuple[float, float], mesh: Mesh) -> tuple[_Line, slice]:
    """The elements of a part that may jut out of the gap, and which of their edges are the gap's nodes."""
    nodes = mesh.nodes() * length
    # An overhang too short to matter would only make cells too thin to solve.
    lead, tail = (mesh.away(each, length)[1:] if each > 1e-4 * length else np.empty(0) for each in overhang)
    return _Line(np.concatenate([-lead[::-1], nodes, length + tail])), slice(len(lead), len(lead) + len(nodes))


def piston_compliance(piston: Piston, mesh: Mesh) -> Array:
    """A solid rod with the applied pressure on its inlet face, held axially at its other face."""
    nodes, (z, in_gap) = mesh.nodes() * piston.length, _along(piston.length, piston.overhang, mesh)
    r = _Line(np.maximum(piston.radius - mesh.away(piston.radius, piston.length)[::-1], 0.0))
    forces = np.zeros((len(z.nodes), 2, len(r.nodes), len(nodes) + 1))
    forces[:, 0, -1, :-1] = -piston.radius * _gap_loads(z, nodes)
    forces[0, 1, :, 0] = r.load(0.0, piston.radius, 1)
    held = np.zeros(forces.shape[:3], bool)
    held[:, 0, 0] = held[-1, 1] = True
    return _displacements(r, z, piston.poisson, forces, held)[::2, 0, -1][in_gap].copy()


def cylinder_compliance(cylinder: Cylinder, mesh: Mesh) -> Array:
    """A tube with the applied pressure on its inlet face as far out as the seal."""
    nodes, bore, outside = mesh.nodes() * cylinder.length, cylinder.radius, cylinder.outer_radius
    z, in_gap = _along(cylinder.length, cylinder.overhang, mesh)
    r = _Line(bore + mesh.away(outside - bore, cylinder.length))
    forces = np.zeros((len(z.nodes), 2, len(r.nodes), len(nodes) + 1))
    forces[:, 0, 0, :-1] = bore * _gap_loads(z, nodes)
    forces[:, 0, -1, -1] = -outside * z.load(cylinder.jacket_from, cylinder.jacket_to)
    forces[0, 1, :, 0] = thrust = r.load(bore, cylinder.seal_radius, 1)
    held = np.zeros(forces.shape[:3], bool)
    if cylinder.support == "free":
        face = r.load(bore, outside, 1)
        forces[-1, 1, :, 0] = -face * thrust.sum() / face.sum()
        held[-1, 1, -1] = True  # the forces balance, so this only stops the tube from drifting
    else:
        held[-1, 1] = True
        held[-1, 0] = cylinder.support == "clamped"
    return _displacements(r, z, cylinder.poisson, forces, held)[::2, 0, 0][in_gap].copy()
