"""Which bonds broke between snapshots, and how loaded they were."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from polypath.base.cell import AXES
from polypath.network.build import Network

PAIR = ["atom1", "atom2"]
TOP = 0.9


def bond_table(network: Network, loads: Sequence[NDArray]) -> pd.DataFrame:
    """Each bond by its atom ids, smaller first, with its load along each axis."""
    pairs = np.sort(network.beads.ids[network.beads.bonds], axis=1)
    table = pd.DataFrame(pairs, columns=PAIR).assign(crosslink=network.marking.links)
    return table.assign(**{f"load_{axis}": load for axis, load in zip(AXES, loads, strict=True)})


def compare(before: pd.DataFrame, after: pd.DataFrame) -> tuple[pd.DataFrame, int]:
    """The bonds that are gone, with their loads and load ranks, and the number that are new.

    Bonds are matched by atom pair, since LAMMPS renumbers them.
    """
    ranks = {f"rank_{x}": (before[f"load_{x}"].rank() - 0.5) / len(before) for x in AXES}
    kept = pd.MultiIndex.from_frame(before[PAIR]).isin(pd.MultiIndex.from_frame(after[PAIR]))
    return before.assign(**ranks)[~kept], len(after) - int(kept.sum())


def stretched_axis(axes: pd.DataFrame) -> str:
    """The axis that the series stretches most."""
    return str(axes["axis"].iloc[int(axes["stretch"].to_numpy().argmax())])


def break_table(broken: pd.DataFrame, formed: dict[int, int], axis: str) -> pd.DataFrame:
    """For each snapshot, how the bonds lost since the last had ranked by load along the axis."""
    rows = []
    for snapshot, new in formed.items():
        rank = broken.loc[broken["snapshot"] == snapshot, f"rank_{axis}"]
        top = float((rank > TOP).mean()) if len(rank) else math.nan
        rows.append((snapshot, axis, len(rank), new, float(rank.mean()), top))
    names = ["snapshot", "axis", "broken", "formed", "mean_load_rank", "in_top_tenth"]
    return pd.DataFrame(rows, columns=names)
