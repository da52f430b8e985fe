"""The first rupture, and a whole analysis."""

import tempfile
from functools import partial
from pathlib import Path

from networks import LINKS, MELT, mdanalysis_read, tiled, write_linked
from timing import cost, in_fresh_process, in_turns, peak_gb, row

from polypath import analyze, read_network, shortest_paths
from polypath.formats.lammps.data_file import read_data
from polypath.mechanics.rupture import first_ruptures

HOLDOUT_LINKS = 5600


def loops(file: Path) -> None:
    """All three axes against the paths along them, and against ten times the beads."""
    large = write_linked(tiled(read_data(MELT), (2, 5, 1)), 10 * LINKS, file.with_name("ten.data"))
    network = read_network(file)
    tenfold = read_network(large)
    ours, paths, grown = in_turns(
        partial(first_ruptures, network, "uniaxial"),
        lambda: [shortest_paths(network, axis=axis) for axis in "xyz"],
        partial(first_ruptures, tenfold, "uniaxial"),
        rounds=3,
    )
    cost("First rupture, three axes", ours, "Paths at offset 1 along them", paths)
    cost("First rupture, 2,500,000 beads", grown, "250,000 beads", ours)


def whole(file: Path) -> None:
    """`analyze` on two threads, against MDAnalysis only reading the file."""
    run = partial(analyze, output=file.with_name("analysis"), threads=2)
    holdout = read_data(MELT.with_name("holdout.data.xz"))
    smaller = write_linked(holdout, HOLDOUT_LINKS, file.with_name("smaller.data"))
    for name, each in ("250,000", file), ("160,000", smaller):
        reading, everything = in_turns(partial(mdanalysis_read, each), partial(run, each), rounds=5)
        cost(f"`analyze`, {name} beads", everything, "MDAnalysis reading", reading)
    reading, one, four = in_turns(
        partial(mdanalysis_read, file),
        partial(run, file, exports="none"),
        partial(run, [file] * 4, exports="none"),
        rounds=2,
    )
    cost("Each further frame, no exports", (four - one) / 3, "MDAnalysis reading", reading)


def series_memory(file: Path, count: int) -> float:
    """GB that a series of so many frames takes."""
    with tempfile.TemporaryDirectory() as folder:
        analyze([file] * count, folder, exports="none")
    return peak_gb()


def memory(folder: Path) -> None:
    """A series of 100 frames against one of 10."""
    file = write_linked(read_data(MELT.with_name("small.data.xz")), 400, folder / "small.data")
    few, many = (in_fresh_process(series_memory, file, count) for count in (10, 100))
    grown = f"{many / few:.2f} times as much"
    row("Memory, 100 frames", f"{many:.3f} GB", "10 frames", f"{few:.3f} GB", grown)
