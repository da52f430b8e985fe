"""The options that say how to get beads and bonds out of files."""

from dataclasses import dataclass
from typing import Any

from polypath.base.options import TEXT, option


@dataclass(frozen=True)
class FileOptions:
    """The part of the reading options that the readers need."""

    atom_style: str | None = option(
        None,
        "--atom-style",
        TEXT,
        metavar="STYLE",
        help="as in LAMMPS, such as full or 'hybrid bond charge'",
    )
    topology: Any = option(
        None,
        "--topology",
        TEXT,
        metavar="FILE",
        help="the file with the bonds, when FILE is a trajectory",
    )
