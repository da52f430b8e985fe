"""The options that say how to get beads and bonds out of files."""

import math
import os
import re
from dataclasses import dataclass
from numbers import Real
from typing import Any

from polypath.base.atomic import PathLike
from polypath.base.errors import PolypathError, require
from polypath.base.options import TEXT, option

POSITIVE = {"type": ["number", "null"], "exclusiveMinimum": 0}
WHOLE = r"\s*([+-]?\d{1,18})?\s*"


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
    bonds: Any = option(
        (),
        "--bonds",
        {"type": "array", "items": TEXT},
        action="append",
        metavar="FILE",
        help="each step's bonds, from `dump local` or `fix reaxff/bonds`; a * stands for the "
        "step, in quotes; repeatable",
    )
    bond_columns: Any = option(
        None,
        "--bond-columns",
        {"type": ["string", "array"], "items": {"type": ["integer", "string"]}},
        metavar="A,B[,TYPE]",
        help="the columns of `dump local` with the two atoms and the type, by name or from 1 "
        "(default: told from the data)",
    )
    min_bond_order: float | None = option(
        None,
        "--min-bond-order",
        {"type": ["number", "null"], "minimum": 0},
        type=float,
        metavar="ORDER",
        help="the least order of a ReaxFF bond (default: every bond in the table)",
    )
    break_length: float | None = option(
        None,
        "--break-length",
        POSITIVE,
        type=float,
        metavar="L",
        help="a bond is broken from the first frame in which it is longer than L, in the "
        "file's units",
    )
    frames: Any = option(
        None,
        "--frames",
        {"type": ["string", "integer", "null"]},
        metavar="START:STOP:STEP",
        help="which snapshots to take, counted from 0 over all files, as in a Python slice",
    )

    def __post_init__(self) -> None:
        length, order = self.break_length, self.min_bond_order
        sound = length is None or (isinstance(length, Real) and 0 < float(length) < math.inf)
        require(sound, f"--break-length must be a positive number, not {length!r}")
        sound = order is None or (isinstance(order, Real) and 0 <= float(order) < math.inf)
        require(sound, f"--min-bond-order must be a number from 0 up, not {order!r}")
        frame_slice(self.frames)
        column_names(self.bond_columns)
        bond_patterns(self.bonds)


def frame_slice(frames: object) -> slice:
    """The frames that are meant by a slice, a range, one number, or the text of one of these."""
    if frames is None:
        return slice(None)
    if isinstance(frames, range | slice):
        ends = frames.start, frames.stop, frames.step
        frames = ":".join("" if end is None else str(end) for end in ends)
    text = str(frames)
    match = re.fullmatch(f"{WHOLE}(?::{WHOLE}(?::{WHOLE})?)?", text, re.ASCII)
    if not match or not text.strip():
        raise PolypathError(f"--frames must be a number or START:STOP:STEP, not {text!r}")
    start, stop, step = (int(part) if part else None for part in match.groups())
    require(step is None or step > 0, f"the step of --frames must be positive, not {step}")
    return slice(start, stop, step) if ":" in text else slice(int(text), int(text) + 1 or None)


def column_names(columns: object) -> list[str]:
    """The two or three columns of --bond-columns, or none."""
    if columns is None:
        return []
    text = " ".join(map(str, columns)) if isinstance(columns, list | tuple) else str(columns)
    names = text.replace(",", " ").split()
    sound = len(names) == len(set(names)) in (2, 3)
    require(sound, f"--bond-columns takes two or three different columns, not {text!r}")
    return names


def bond_patterns(bonds: Any) -> list[PathLike]:
    """What --bonds names: one file or pattern, or several."""
    listed = list(bonds) if isinstance(bonds, list | tuple) else [] if bonds is None else [bonds]
    sound = all(isinstance(item, str | os.PathLike) for item in listed)
    require(sound, f"bonds must be a file's name or a list of names, not {type(bonds).__name__}")
    return listed
