"""Simulations of the study.

A path keeps its seed from one distance to the next. Its tree then starts alike, and the luck
of that start, which is most of the noise, cancels from fitted slopes.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from polypath.base.seeds import derive_seed
from polypath.branching.model import Model
from polypath.branching.simulate import Purge, simulate
from polypath.study.site import Settings, Site


def purge_setting(purge: Settings) -> Purge:
    """The config's `walks.purge`, as the simulator takes it."""
    return (purge["above"], purge["keep"]) if purge["enabled"] else None


@dataclass(frozen=True)
class Sampler:
    """The master seed, the purge and the threads."""

    seed: int
    purge: Purge
    threads: int

    def times(self, model: Model, distance: float, paths: int, *labels: object) -> NDArray:
        """First-passage times from the stream with these labels."""
        seed = derive_seed(self.seed, "walks", *labels)
        return simulate(model, distance, paths, seed=seed, purge=self.purge, threads=self.threads)


def walk_table(site: Site, name: str, settings: Settings, sampler: Sampler) -> pd.DataFrame:
    """A row for each simulated path of a model. Offsets that end inside the target are left out."""
    parts = []
    for about, model in site.cases(name, settings, settings["rates"]):
        for offset, paths in settings["counts"]:
            if (distance := offset * site.cell) > 1:
                times = sampler.times(model, distance, paths, site.group, name, about["rate"])
                where: dict[str, Any] = {"offset": offset, "distance": distance}
                parts.append(
                    pd.DataFrame(about | where | {"path": np.arange(paths), "time": times})
                )
    return pd.concat(parts)
