"""What the paper says of long distances and of the 8-chain model."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from polypath.base.moments import least_squares
from polypath.branching import theory
from polypath.branching.eight_chain import eight_chain_speed, eight_chain_stretch
from polypath.branching.model import Model
from polypath.study.claims.verdict import Claim, Value, ratio, value, within
from polypath.study.results import Results, where

EXAMPLE = Model("brw", 0.1, 0.004)  # of Section 4.3


def lattice_ratio(model: Model, kappa: float) -> Value:
    """The 8-chain model's critical stretch over a branching model's."""
    return theory.front_constants(model)[0] / eight_chain_speed(kappa), 0.0


def eight_chain(results: Results) -> Iterator[Claim]:
    """The numbers of Section 4.3."""
    kappa, bbm, dilute = EXAMPLE.kappa, theory.implied_bbm(EXAMPLE), Model("brw", 1e-6, 0.0)
    section, over = "Sec. 4.3", "8-chain over BBM critical stretch"
    yield within(
        0.01,
        "bbm_rate",
        1.65,
        (bbm.kappa / kappa, 0.0),
        section,
        "Implied BBM rate over kappa, at kappa 0.1",
    )
    yield within(
        0.01,
        "ratio_dilute",
        2,
        lattice_ratio(theory.implied_bbm(dilute), dilute.kappa),
        section,
        f"{over} as kappa and nu vanish",
    )
    yield within(
        0.01, "ratio_bbm", 1.82, lattice_ratio(bbm, kappa), section, f"{over} at kappa 0.1"
    )
    yield within(
        0.02,
        "ratio_brw_limit",
        1.82,
        lattice_ratio(EXAMPLE, kappa),
        section,
        "The unit BRW recovers that ratio at very long distance",
    )
    means = results("long_distance", source="brw", kappa=kappa, nu=EXAMPLE.nu)
    yield within(
        0.02,
        "steps_to_62",
        220,
        value(where(means, distance=62), "mean"),
        "Fig. 13",
        "Mean steps of the unit BRW to distance 62",
    )
    for distance, number in (62, 1.54), (620, 1.77):
        ours = ratio(
            (distance / eight_chain_speed(kappa), 0), value(where(means, distance=distance), "mean")
        )
        yield within(
            0.02,
            f"ratio_at_{distance}",
            number,
            ours,
            "Fig. 13",
            f"Distance of the unit BRW over the 8-chain path's, at {distance}",
        )
    implicit = eight_chain_stretch(kappa) * eight_chain_speed(kappa), 0.0
    yield within(
        0.02,
        "eight_chain_implicit",
        1,
        implicit,
        section,
        "Implicit over explicit 8-chain critical stretch, at kappa 0.1",
    )


def fitted_log_coefficient(rows: pd.DataFrame, c1: float) -> Value:
    """B in mean = x / c1 + B log x + C + D / sqrt(x), the last being a pulled front's slowest
    correction (Ebert and van Saarloos). The error is the change on dropping the nearest point."""
    x = rows["distance"].to_numpy(float)
    terms, excess = [np.log(x), np.ones_like(x), x**-0.5], rows["mean"].to_numpy() - x / c1
    whole, farther = (least_squares([t[i:] for t in terms], excess[i:])[0][0] for i in (0, 1))
    return float(whole), math.fabs(whole - farther)


def logarithms(results: Results, distances: Sequence[float]) -> Iterator[Claim]:
    """Theorem 1 and Conjecture 1, against the exact law."""
    table = results("long_distance")
    for source, rows in table[table["distance"].isin(distances)].groupby("source", sort=False):
        model = Model(str(source), *rows.iloc[0][["kappa", "nu", "jump"]])
        ours = fitted_log_coefficient(rows, theory.front_constants(model)[0])
        place = "Theorem 1" if model.continuous else "Conjecture 1"
        statement = f"Coefficient of log x for the {model.name.upper()} at kappa {model.kappa:g}"
        yield within(
            0.05, f"log_coefficient_{source}", theory.log_coefficient(model), ours, place, statement
        )
