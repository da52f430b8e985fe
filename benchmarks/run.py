"""Print each speed beside its baseline from the same run: `make benchmark`."""

import sys
import tempfile
from pathlib import Path

import analysis
import elasticity
import models
import networks
import tearing
from timing import row, stolen_and_busy

from polypath.formats.data_file import read_data

PARTS = "walks", "paths", "reading", "loops", "analyze", "memory", "elasticity", "tearing", "growth"


def main(parts: list[str]) -> None:
    """Run the named parts, or all but the slow one, `large`."""
    wanted, before = parts or PARTS, stolen_and_busy()
    row("Work", "polypath", "Baseline", "Its cost", "Ratio")
    row(*["---"] * 5)
    if "walks" in wanted:
        models.run()
    with tempfile.TemporaryDirectory() as name:
        file = Path(name) / "network.data"
        if {"paths", "reading", "loops", "analyze"} & set(wanted):
            networks.write_linked(read_data(networks.MELT), networks.LINKS, file)
        if "paths" in wanted:
            networks.searching(file)
        if "reading" in wanted:
            networks.reading(file)
        if "loops" in wanted:
            analysis.loops(file)
        if "analyze" in wanted:
            analysis.whole(file)
        if "memory" in wanted:
            analysis.memory(Path(name))
        if "elasticity" in wanted:
            elasticity.run()
        if "tearing" in wanted:
            tearing.run()
        if "growth" in wanted:
            networks.growth(Path(name), (1, 1, 1), (2, 5, 1))
        if "large" in wanted:
            networks.growth(Path(name), (2, 5, 1), (2, 5, 5))
    stolen, busy = (now - then for now, then in zip(stolen_and_busy(), before, strict=True))
    print(f"\nA virtual machine's host withheld {stolen / (stolen + busy):.1%} of the CPU time.")


if __name__ == "__main__":
    main(sys.argv[1:])
