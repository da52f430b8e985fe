"""walks/MODEL/GROUP.csv: a row for each simulated path."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict

import numpy as np
import pandas as pd

from polypath.branching.model import Model
from polypath.study.group import Case
from polypath.study.sampler import Sampler


def walk_table(
    cases: Iterable[tuple[Case, Model]],
    cell: float,
    counts: Sequence[tuple[float, int]],
    sampler: Sampler,
) -> pd.DataFrame:
    """So many paths at each offset. Offsets that end inside the target are left out."""
    parts = []
    for case, model in cases:
        for offset, paths in counts:
            if (distance := offset * cell) > 1:
                times = sampler.times(model, distance, paths, case.group, case.source, case.rate)
                where = {"offset": offset, "distance": distance, "path": np.arange(paths)}
                parts.append(pd.DataFrame(asdict(case) | where | {"time": times}))
    return pd.concat(parts)
