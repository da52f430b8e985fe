"""Choosing the reader for a file."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

from polypath.base.atomic import PathLike
from polypath.base.beads import Beads
from polypath.base.errors import require
from polypath.formats.data_file import read_data
from polypath.formats.options import FileOptions, frame_slice
from polypath.formats.universe import frames, from_universe, open_universe

# Data files go by any name, so only these endings are sent to MDAnalysis.
DUMPS = {"dump", "lammpstrj", "lammpsdump"}
OTHERS = set(
    [
        "arc",
        "crd",
        "dcd",
        "dms",
        "ent",
        "gro",
        "gsd",
        "h5md",
        "itp",
        "mdcrd",
        "mmtf",
        "mol2",
        "nc",
        "ncdf",
        "parm7",
        "pdb",
        "pdbqt",
        "pqr",
        "prmtop",
        "psf",
        "tng",
        "top",
        "tpr",
        "trj",
        "trr",
        "trz",
        "txyz",
        "xml",
        "xpdb",
        "xtc",
        "xyz",
    ]
)


def ending(path: PathLike) -> str:
    """The file's ending, under any compression ending."""
    name = Path(path).name.lower()
    for packed in (".gz", ".bz2", ".xz"):
        name = name.removesuffix(packed)
    return Path(name).suffix.removeprefix(".")


def input_files(sources: Sequence[Any], options: FileOptions) -> list[Path]:
    """Every file that the series is read from."""
    named = (*sources, options.topology)
    return [Path(name) for name in named if isinstance(name, str | os.PathLike)]


def check_sources(sources: Sequence[Any], options: FileOptions) -> None:
    """Refuse what can be seen to be wrong without reading any frame."""
    require(len(sources), "give at least one file")
    for path in input_files(sources, options):
        require(path.exists(), f"{path}: No such file")


def series(sources: Sequence[Any], options: FileOptions) -> Iterator[Beads]:
    """The chosen snapshots of all sources, in order, one at a time."""
    chosen = frame_slice(options.frames)
    every = (beads for source in sources for beads in all_snapshots(source, options))
    return islice(every, chosen.start, chosen.stop, chosen.step)


def snapshots(source: Any, options: FileOptions) -> Iterator[Beads]:
    """The series of one source."""
    return series([source], options)


def all_snapshots(source: Any, options: FileOptions) -> Iterator[Beads]:
    """Every snapshot in a file, or the current frame of a Universe."""
    atom_style, topology = options.atom_style, options.topology
    if isinstance(source, Beads):
        yield source
    elif not isinstance(source, str | os.PathLike):
        require(hasattr(source, "universe"), f"not a file or a Universe: {type(source).__name__}")
        require(source is source.universe, "pass a whole Universe; MDAnalysis.Merge makes one")
        yield from_universe(source)
    elif topology is None and ending(source) not in OTHERS:
        yield read_data(source, atom_style)
    else:
        require(Path(source).is_file(), f"{source}: No such file")
        dump = ending(source) in DUMPS or starts_like_a_dump(source)
        bonded = None if topology is None else read_topology(topology, source, atom_style, dump)
        for beads in frames(source, bonded, "LAMMPSDUMP" if dump else None):
            yield replace(beads, fixed_bonds=True)


def starts_like_a_dump(path: PathLike) -> bool:
    """Dumps, too, go by any name."""
    with open(path, "rb") as stream:
        return stream.read(5) == b"ITEM:"


def read_topology(
    path: PathLike, trajectory: PathLike, atom_style: str | None, dump: bool
) -> Beads:
    """The bonds for a trajectory. A topology without coordinates borrows its first frame."""
    if ending(path) not in OTHERS:
        return read_data(path, atom_style)
    universe = open_universe(path)
    first = open_universe(trajectory, format="LAMMPSDUMP" if dump else None)
    require(len(first.atoms) == len(universe.atoms), f"{trajectory}: other atoms than in {path}")
    universe.load_new(first.atoms.positions, dimensions=first.dimensions)
    return from_universe(universe, str(path))
