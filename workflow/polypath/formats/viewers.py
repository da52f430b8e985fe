"""Loads and paths as LAMMPS data files, which OVITO and VMD open with their bonds."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from polypath.base.atomic import PathLike
from polypath.base.beads import Beads, bond_geometry, chains_in_box
from polypath.base.cell import wrap
from polypath.formats.write import write_data


def write_loads(beads: Beads, loads: NDArray, path: PathLike) -> None:
    """The whole network. Bond type t holds loads from 2^(t-2) up to 2^(t-1) - 1, type 1 none;
    an atom's charge is the greatest load on its bonds."""
    peak = np.zeros(len(beads.ids))
    np.maximum.at(peak, beads.bonds, loads[:, None])
    inside = wrap(beads.positions, beads.cell, beads.origin) @ beads.cell + beads.origin
    classed = replace(beads, positions=inside, bond_types=np.frexp(loads)[1] + 1)
    write_data(
        classed, path, "Loads: charge = load, bond type = 1 + its binary digits", "%.7g", peak
    )


def write_routes(beads: Beads, routes: list[tuple[int, NDArray]], path: PathLike) -> None:
    """Paths, given as (axis, half-bonds), each unwrapped as a molecule whose type is its axis."""
    vectors, ends = bond_geometry(beads)[0], beads.bonds.ravel()
    trails = []
    for _, halves in routes:
        start = wrap(beads.positions[ends[halves[:1]]], beads.cell, beads.origin) @ beads.cell
        steps = vectors[halves >> 1] * (1 - 2 * (halves & 1))[:, None]
        trails.append(np.vstack([start + beads.origin, steps]).cumsum(axis=0))
    sizes, positions = [len(trail) for trail in trails], np.vstack(trails)
    molecules = np.repeat(np.arange(1, len(routes) + 1), sizes)
    types = np.repeat([axis + 1 for axis, _ in routes], sizes)
    pad = 2 * float(np.linalg.norm(vectors, axis=1).max())
    low, size = positions.min(axis=0) - pad, np.ptp(positions, axis=0) + 2 * pad
    lines = chains_in_box(positions, molecules, float(size.max()))
    kinds = {"types": types, "bond_types": types[lines.bonds[:, 0]]}
    lines = replace(lines, positions=positions, cell=np.diag(size), origin=low, **kinds)
    write_data(lines, path, "Shortest paths: one molecule each, type 1, 2, 3 = x, y, z", "%.7g")
