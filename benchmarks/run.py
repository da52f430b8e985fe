"""Print each speed beside its baseline from the same run: `make benchmark`."""

import sys
import tempfile
from pathlib import Path

import models
import networks
from timing import row

from polypath.formats.data_file import read_data

PARTS = "walks", "paths", "reading", "growth"


def main(parts: list[str]) -> None:
    """Run the named parts, or all but the slow one, `large`."""
    wanted = parts or PARTS
    row("Work", "polypath", "Baseline", "Its cost", "Times faster", "Target")
    row(*["---"] * 6)
    if "walks" in wanted:
        models.run()
    with tempfile.TemporaryDirectory() as name:
        file = networks.write_linked(
            read_data(networks.MELT), networks.LINKS, Path(name) / "network.data"
        )
        if "paths" in wanted:
            networks.searching(file)
        if "reading" in wanted:
            networks.reading(file)
        if "growth" in wanted:
            networks.growth(Path(name), (1, 1, 1), (2, 5, 1), most_gb=4)
        if "large" in wanted:
            networks.growth(Path(name), (2, 5, 1), (2, 5, 5))


if __name__ == "__main__":
    main(sys.argv[1:])
