"""A group of networks as the models see it."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from polypath.base.tables import read_table
from polypath.branching.model import Model
from polypath.branching.scaling import paper_model
from polypath.branching.theory import implied_bbm

Settings = Mapping[str, Any]
PAPER_MODELS = ("bcrw", "brw", "gbrw")


@dataclass(frozen=True, eq=False)
class Site:
    """Measured rate, cell length and chain statistics."""

    group: str
    kappa: float
    crosslinks: float
    cell: float
    msid: pd.DataFrame
    chains: Mapping[str, float]  # a row of msid_fit.csv

    def model(self, name: str, settings: Settings, kappa: float | None = None) -> Model:
        """One of the paper's models, at the measured rate unless another is given."""
        nu, beta = settings["nu"], settings.get("beta")
        nu = 2 / self.chains["chain_length"] if nu is None else nu
        beta = self.chains["beta"] if beta is None else beta
        return paper_model(name, kappa or self.kappa, nu, beta, self.msid)

    def cases(
        self, name: str, settings: Settings, rates: Settings
    ) -> Iterator[tuple[dict[str, Any], Model]]:
        """The model at each rate, with the columns that say which it is."""
        for rate, kappa in rates.items():
            model = self.model(name, settings, kappa)
            about = {"group": self.group, "source": name, "rate": rate, "kappa": model.kappa}
            yield about | {"nu": model.death, "jump": model.jump}, model


def load_sites(kappa: Iterable[str], msid: Iterable[str], fit: Iterable[str]) -> list[Site]:
    """From each group's table of rates, and its origin's MSID and fit."""
    sites = []
    for files in zip(kappa, msid, fit, strict=True):
        rates, curve, chains = map(read_table, files)
        rate, links, cell = (float(rates[key].mean()) for key in ("kappa", "crosslinks", "cell"))
        sites.append(
            Site(rates["group"].iloc[0], rate, links, cell, curve, chains.iloc[0].to_dict())
        )
    return sites


def other_models(site: Site, settings: Settings) -> dict[str, Model]:
    """The variants that the paper names and does not plot."""
    brw, gbrw = site.model("brw", settings), site.model("gbrw", settings)
    return {
        "unscaled brw": replace(brw, jump=1.0),
        "unscaled gbrw": replace(gbrw, jump=1.0),
        "classical brw": replace(brw, jump=1.0, nu=0.0, delayed=False),
        "implied bbm": implied_bbm(gbrw),
    }
