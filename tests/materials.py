"""Materials with known answers, changes that leave a material the same, and the slow twin of the
loop search."""

from dataclasses import replace
from itertools import pairwise, product

import numpy as np
from scipy.optimize import linprog
from scipy.spatial import ConvexHull

from systems import NEARBY, from_bonds


def bond_vectors(beads):
    steps = beads.positions[beads.bonds[:, 1]] - beads.positions[beads.bonds[:, 0]]
    steps -= np.rint(steps @ np.linalg.inv(beads.cell)) @ beads.cell
    images = steps[:, None] + NEARBY @ beads.cell
    return images[np.arange(len(steps)), np.linalg.norm(images, axis=2).argmin(axis=1)]


def slow_corner(beads, taut, direction):
    """The w / l farthest along a direction: a linear program over circulations on the bonds."""
    vectors, count = bond_vectors(beads), len(beads.bonds)
    balance = np.zeros((len(beads.ids), count))
    balance[beads.bonds.T, np.arange(count)] = [[1], [-1]]
    vectors, lengths = np.vstack([vectors, -vectors]), np.tile(taut * np.ones(count), 2)
    rows = np.vstack([np.hstack([balance, -balance]), lengths])
    flows = linprog(-vectors @ direction, A_eq=rows, b_eq=np.eye(len(rows))[-1]).x
    return flows @ vectors


def slow_hull(beads, taut):
    """Every corner of a solid hull: push out each face until none moves."""
    starts = np.random.default_rng(0).normal(size=(8, 3))
    corners, settled = [slow_corner(beads, taut, direction) for direction in starts], set()
    while True:
        faces = ConvexHull(np.vstack([corners, -np.array(corners)])).equations.round(9)
        if not (fresh := {tuple(face) for face in faces if face[:3] @ starts[0] > 0} - settled):
            return np.array(corners)
        settled |= fresh
        for face in map(np.array, fresh):
            if (corner := slow_corner(beads, taut, face[:3])) @ face[:3] > 1e-7 - face[3]:
                corners.append(corner)


def strung(junctions, strands, box, bond=0.965):
    """Junctions of atom type 2, joined by zigzags: (first, vector to the other, bonds[, type]).
    A bond of type t is t times `bond` long. Each strand must have an even number of bonds."""
    junctions = np.array(junctions, float)
    positions, bonds, kinds = list(junctions), [], []
    for first, vector, count, *kind in strands:
        step, kind = np.array(vector) / count, kind[0] if kind else 1
        side = np.cross(step, [0.3, 0.5, 0.8])
        side *= np.sqrt((bond * kind) ** 2 - step @ step) / np.linalg.norm(side)
        gaps = (junctions - junctions[first] - vector + box / 2) % box - box / 2
        last = np.linalg.norm(gaps, axis=1).argmin()
        chain = [first, *range(len(positions), len(positions) + count - 1), last]
        positions += [junctions[first] + i * step + i % 2 * side for i in range(1, count)]
        bonds += pairwise(chain)
        kinds += [kind] * count
    types = 1 + (np.arange(len(positions)) < len(junctions))
    return from_bonds(positions, bonds, box, types=types, bond_types=kinds)


def grid(counts=(8, 8, 8), kinds=(1, 1, 1), extra=(), offset=0.0):
    """Eight junctions, 4 apart in a cell of 8, with strands of so many bonds along x, y and z."""
    corners = np.array(list(product((0, 4), repeat=3))) + offset
    along = [(4 * np.eye(3)[a], counts[a], kinds[a]) for a in range(3) if counts[a]]
    return strung(corners, [*((j, *strand) for j in range(8) for strand in along), *extra], 8)


def diamond():
    """A cell of 8 with strands of 6 bonds."""
    first = np.array([[0, 0, 0], [0, 4, 4], [4, 0, 4], [4, 4, 0]])
    arms = [[2, 2, 2], [2, -2, -2], [-2, 2, -2], [-2, -2, 2]]
    return strung([*first, *(first + 2)], [(j, arm, 6) for j in range(4) for arm in arms], 8)


def together(beads, other):
    """Two sets of beads in the first one's cell."""
    size = len(beads.ids)
    both = {
        name: np.concatenate([getattr(beads, name), getattr(other, name)])
        for name in ("types", "positions", "bond_types", "masses")
    }
    return replace(
        beads,
        ids=np.arange(1, size + len(other.ids) + 1),
        molecules=np.append(beads.molecules, other.molecules + beads.molecules.max()),
        bonds=np.vstack([beads.bonds, other.bonds + size]),
        **both,
    )


def repeated(beads, shape):
    copies, size = np.array(list(product(*map(range, shape)))), len(beads.ids)
    reached = beads.positions[beads.bonds[:, 0]] + bond_vectors(beads)
    cells = np.rint((reached - beads.positions[beads.bonds[:, 1]]) @ np.linalg.inv(beads.cell))
    far = np.ravel_multi_index((copies[:, None] + cells).astype(int).T, shape, mode="wrap").T
    near = np.arange(len(copies))[:, None] + 0 * far
    tiled = ("molecules", "types", "bond_types", "masses")
    return replace(
        beads,
        ids=np.arange(1, size * len(copies) + 1),
        positions=(beads.positions + (copies @ beads.cell)[:, None]).reshape(-1, 3),
        bonds=(beads.bonds + size * np.stack([near, far], axis=2)).reshape(-1, 2),
        cell=beads.cell * np.array(shape)[:, None],
        **{name: np.tile(getattr(beads, name), len(copies)) for name in tiled},
    )


def retilted(beads, xy, xz, yz):
    return replace(beads, cell=np.array([[1, 0, 0], [xy, 1, 0], [xz, yz, 1]]) @ beads.cell)


def deformed(beads, gradient):
    turn = np.transpose(gradient)
    return replace(beads, positions=beads.positions @ turn, cell=beads.cell @ turn)


def renumbered(beads, rng):
    order, bonds = rng.permutation(len(beads.ids)), rng.permutation(len(beads.bonds))
    moved = {name: getattr(beads, name)[order] for name in ("molecules", "types", "positions")}
    pairs = rng.permuted(np.argsort(order)[beads.bonds[bonds]], axis=1)
    return replace(beads, bonds=pairs, bond_types=beads.bond_types[bonds], **moved)


def in_water(beads, rng, count=40, atom_type=8, bond_type=8):
    oxygens = rng.random((count, 1, 3)) @ beads.cell
    positions = (oxygens + np.array([[0, 0, 0], [0.3, 0, 0], [-0.1, 0.28, 0]])).reshape(-1, 3)
    bonds = [(3 * i, 3 * i + h) for i in range(count) for h in (1, 2)]
    kinds = {"types": [atom_type] * 3 * count, "bond_types": [bond_type] * 2 * count}
    water = from_bonds(positions, bonds, 1, molecules=np.arange(3 * count) // 3 + 1, **kinds)
    return together(beads, water)


def with_side_groups(beads, hosts, rng, length=0.5, bond_type=9, atom_type=9):
    """One more bead on each host."""
    arms = rng.normal(size=(len(hosts), 3))
    arms *= length / np.linalg.norm(arms, axis=1, keepdims=True)
    more = together(beads, from_bonds(beads.positions[hosts] + arms, [], 1))
    more.types[len(beads.ids) :] = atom_type
    more.molecules[len(beads.ids) :] = beads.molecules[hosts]
    bonds = np.stack([hosts, len(beads.ids) + np.arange(len(hosts))], axis=1)
    kinds = np.append(beads.bond_types, [bond_type] * len(hosts))
    return replace(more, bonds=np.vstack([beads.bonds, bonds]), bond_types=kinds)
