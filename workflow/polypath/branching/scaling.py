"""Matching a branching model to a measured MSID."""

import math

import numpy as np
import pandas as pd

from polypath.branching.model import Model


def scaled_jump(msid: pd.DataFrame, kappa: float) -> float:
    """The jump whose square is MSID(1 / kappa) (Section 3.2)."""
    return math.sqrt(np.interp(1 / kappa, msid["n"], msid["msid"]))


def paper_model(name: str, kappa: float, nu: float, beta: float, msid: pd.DataFrame) -> Model:
    """bcrw with unit jumps, or the scaled brw or gbrw."""
    if name == "bcrw":
        return Model(name, kappa, nu, beta=beta)
    return Model(name, kappa, nu, scaled_jump(msid, kappa))
