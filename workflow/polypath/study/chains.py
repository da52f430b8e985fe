"""Tables of what is measured on the chains."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from polypath.branching.model import beta_for, bond_correlation
from polypath.network.plateau import characteristic_ratio


def mean_msid(tables: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """The average over independent melts."""
    by_lag = pd.concat(tables).groupby("n")
    error = by_lag["error"].agg(lambda errors: np.linalg.norm(errors) / len(errors))
    return pd.DataFrame(
        {"msid": by_lag["msid"].mean(), "error": error, "pairs": by_lag["pairs"].sum()}
    ).reset_index()


def fit_row(
    msid: pd.DataFrame, facts: dict[str, Any], plateau: Sequence[float]
) -> dict[str, float]:
    """C_inf, the correlated walk that has it, and the chains' other facts."""
    c_inf, error = characteristic_ratio(msid, plateau)
    beta = beta_for(c_inf)
    fit = {"c_inf": c_inf, "c_inf_error": error, "alpha": bond_correlation(beta), "beta": beta}
    fit |= {"beta_error": beta_for(c_inf + error) - beta if error > 0 else np.nan}
    fit |= {"beads": facts["atoms"] - facts["unbonded_atoms"]}
    return fit | {key: facts[key] for key in ("chain_length", "density", "bond_length")}
