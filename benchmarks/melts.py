"""How far the study moves from melt to melt: `python benchmarks/melts.py ONE SEVERAL`.

The two are `results` folders: of the default study, and of the same study on several melts.
"""

import math
import sys
from pathlib import Path

import pandas as pd
import yaml

from polypath.base.moments import fit_line
from polypath.base.tables import read_table
from polypath.pipeline.plan import Plan
from polypath.study.claims.verdict import AS_RUN, WRITTEN
from polypath.study.results import AUTHORS

HOME = Path(__file__).parents[1]
LINKERS = {WRITTEN: "", AS_RUN: AUTHORS}  # and how their tables' names begin
QUANTITIES = ["kappa", "mean", "sd", "c1_bar"]


def table(results: Path, name: str) -> pd.DataFrame:
    """One of a run's tables."""
    return read_table(results / "tables" / f"{name}.csv")


def networks(results: Path, prefix: str) -> pd.DataFrame:
    """A row for each network: its group, its melt, and each quantity."""
    config = yaml.safe_load((results / "config.yaml").read_text("utf-8"))
    plan = Plan(config, HOME)
    rates = table(results, f"{prefix}kappa").set_index("network")["kappa"]
    paths = table(results, f"{prefix}paths")
    fitted = paths[paths["offset"].isin(config["paths"]["fit_offsets"])].sort_values("offset")
    rows = []
    for name, own in fitted.groupby("network"):
        across = own.iloc[-1]
        rows.append(
            {
                "group": across["group"],
                "melt": plan.drawn[across["group"]].melts[str(name)],
                "kappa": rates[str(name)],
                "mean": across["mean"],
                "sd": across["sd"],
                "c1_bar": fit_line(own["distance"], own["mean"]).c1_bar,
            }
        )
    return pd.DataFrame(rows)


def scatter(one: pd.DataFrame, several: pd.DataFrame, quantity: str) -> dict[str, float]:
    """In per cent of each density's mean, and over all densities: the scatter of networks on one
    melt; that of the melts' means, and what the first alone would make it; and how far the
    densities' means move from one melt to several, on average and at most."""
    centres = several.groupby("group")[quantity].transform("mean")
    shares = several.assign(share=100 * several[quantity] / centres)
    cells = shares.groupby(["group", "melt"])["share"]
    freedom = cells.size() - 1
    within = math.sqrt((cells.var() * freedom).sum() / max(1, freedom.sum()))
    by_melt = shares.groupby("melt")["share"]
    moved = several.groupby("group")[quantity].mean() / one.groupby("group")[quantity].mean()
    moved = 100 * (moved - 1)
    return {
        "networks": within,
        "melts": by_melt.mean().std(),
        "by chance": within * math.sqrt((1 / by_melt.size()).mean()),
        "mean move": moved.mean(),
        "greatest move": moved.abs().max(),
    }


def changed(one: Path, several: Path, name: str, key: str) -> pd.DataFrame:
    """The rows of the claims or the findings whose verdicts differ."""
    both = table(one, name).merge(table(several, name), on=key, suffixes=("", " on several"))
    print(f"\n{len(both)} {name}, of which these change:")
    return both[both["verdict"] != both["verdict on several"]]


def main(one: Path, several: Path) -> None:
    """Print the scatter of each quantity, and the verdicts that change."""
    rows = {}
    for linker, prefix in LINKERS.items():
        on_one = networks(one, prefix)
        on_several = networks(several, prefix)
        for quantity in QUANTITIES:
            rows[linker, quantity] = scatter(on_one, on_several, quantity)
    print(pd.DataFrame(rows).T.round(2).to_string())
    findings = changed(one, several, "findings", "finding")
    print(findings.filter(regex="^(finding|verdict|measured)").to_string(index=False))
    claims = changed(one, several, "claims", "claim")
    print(claims.filter(regex="^(claim|verdict|reproduced)").to_string(index=False))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:3]))
