"""Every other format, and trajectories, by way of MDAnalysis."""

import warnings
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from polypath.base.atomic import PathLike
from polypath.base.beads import Beads, check_size
from polypath.base.errors import PolypathError, require


def numbered(names: Any) -> tuple[NDArray, dict[str, int]]:
    """Type numbers for type names, and the labels if the names are not numbers already."""
    distinct, codes = np.unique(np.array(names, dtype=str), return_inverse=True)
    if all(name.isdecimal() and int(name) > 0 for name in distinct):
        return distinct.astype(int)[codes], {}
    return codes + 1, {str(name): i + 1 for i, name in enumerate(distinct)}


def frame_geometry(frame: Any, source: str) -> tuple[NDArray, NDArray]:
    """Positions and cell vectors of an MDAnalysis time step."""
    cell = frame.triclinic_dimensions
    require(cell is not None and np.linalg.det(cell) > 0, f"{source}: there is no periodic box")
    require(np.isfinite(frame.positions).all(), f"{source}: a coordinate is not finite")
    return frame.positions.astype(float), cell.astype(float)


def from_universe(universe: Any, source: str | None = None) -> Beads:
    """The current frame of a Universe."""
    source = source or str(universe.filename or "Universe")
    atoms = universe.atoms
    has_bonds = hasattr(universe, "bonds") and len(universe.bonds)
    require(has_bonds, f"{source}: no bonds; name a file that has them with --topology")
    require(hasattr(universe, "trajectory"), f"{source}: no coordinates; give it as --topology")
    check_size(len(atoms), len(universe.bonds), source)
    positions, cell = frame_geometry(universe.trajectory.ts, source)
    ids = getattr(atoms, "ids", np.zeros(0))
    if len(np.unique(ids)) != len(atoms) or ids.min() < 1:
        ids = np.arange(1, len(atoms) + 1)
    order = np.argsort(ids)
    types, type_labels = numbered(getattr(atoms, "types", np.ones(len(atoms), int)))
    # Where a format has no bond types, MDAnalysis gives the pair of atom types instead.
    kinds = (bond.type if hasattr(atoms, "types") else 1 for bond in universe.bonds)
    bond_types, bond_labels = numbered([1 if isinstance(k, tuple) else k for k in kinds])
    grouping = next(key for key in ("molnums", "resids", "resindices") if hasattr(atoms, key))
    return Beads(
        ids=ids[order].astype(int),
        molecules=getattr(atoms, grouping)[order].astype(int) + (grouping != "resids"),
        types=types[order],
        positions=positions[order],
        bonds=np.argsort(order)[universe.bonds.indices],
        bond_types=bond_types,
        cell=cell,
        type_labels=type_labels,
        bond_labels=bond_labels,
        source=source,
        decisions=(f"read by MDAnalysis, with its {grouping} as molecule ids",),
    )


def open_universe(path: PathLike, **options: Any) -> Any:
    """A Universe from one file, with MDAnalysis's many exceptions turned into ours."""
    import MDAnalysis

    try:
        with warnings.catch_warnings(action="ignore"):
            return MDAnalysis.Universe(str(path), to_guess=(), **options)
    except Exception as error:
        cause = (str(error).strip().splitlines() or [type(error).__name__])[0]
        raise PolypathError(f"{path}: MDAnalysis cannot read it: {cause}") from None


def frames(path: PathLike, topology: Beads | None, file_format: str | None) -> Iterator[Beads]:
    """Each frame of a file, with the bonds of the topology, or else with its own."""
    universe = open_universe(path, format=file_format)
    topology = topology or from_universe(universe, str(path))
    require(hasattr(universe, "trajectory"), f"{path}: no coordinates")
    matching = len(universe.atoms) == len(topology.ids)
    counts = f"{len(universe.atoms)} atoms, but {topology.source} has {len(topology.ids)}"
    require(matching, f"{path}: {counts}")
    ids = getattr(universe.atoms, "ids", topology.ids)
    order = np.argsort(ids) if np.array_equal(np.sort(ids), topology.ids) else slice(None)
    total = len(universe.trajectory)
    for number in range(total):
        source = f"{path} frame {number}" if total > 1 else str(path)
        try:
            with warnings.catch_warnings(action="ignore"):
                frame = universe.trajectory[number]
        except (OSError, EOFError, ValueError, IndexError) as error:
            raise PolypathError(f"{source}: MDAnalysis cannot read it: {error}") from None
        positions, cell = frame_geometry(frame, source)
        yield replace(
            topology, positions=positions[order], cell=cell, origin=np.zeros(3), source=source
        )
