"""The theory as a table."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from polypath.branching import theory
from polypath.branching.eight_chain import eight_chain_speed, eight_chain_stretch
from polypath.branching.model import Model
from polypath.study.site import Settings, Site


def theory_row(model: Model, cell: float, slope_at: float) -> dict[str, Any]:
    """Every closed form for one model."""
    c1, c2 = theory.front_constants(model)
    return {
        "source": model.name,
        "model_kappa": model.kappa,
        "rho": theory.growth_factor(model.kappa, model.death) if not model.continuous else None,
        "extinction": theory.extinction_probability(model),
        "c1": c1,
        "c2": c2,
        "rate_function_at_c1": theory.rate_function(model, c1),
        "log_coefficient": theory.log_coefficient(model),
        "asymptote": theory.passage_asymptote(model, cell),
        "c1_bar": theory.effective_speed(model, slope_at),
        "critical_stretch": theory.critical_stretch(c1),
    }


def theory_table(site: Site, rates: Iterable[float], settings: Settings) -> pd.DataFrame:
    """Scaled BRW, GBRW and implied BBM at each rate where they grow, and the 8-chain model."""
    rows = []
    for kappa in sorted(set(rates)):
        brw, gbrw = (site.model(name, settings, kappa) for name in ("brw", "gbrw"))
        about = {"kappa": kappa, "nu": brw.death, "jump": brw.jump}
        for model in brw, gbrw, theory.implied_bbm(gbrw):
            if theory.growth_rate(model) > 0:
                rows.append(
                    about | theory_row(model, site.cell, settings["slope_offset"] * site.cell)
                )
        speed = eight_chain_speed(kappa, brw.jump)
        lattice = {"source": "eight_chain", "c1": speed, "c1_bar": speed}
        lattice |= {"critical_stretch": theory.critical_stretch(speed)}
        rows.append(about | lattice | {"implicit_stretch": eight_chain_stretch(kappa, brw.jump)})
    return pd.DataFrame(rows)
