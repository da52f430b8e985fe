"""The analysis in a few lines."""

from collections.abc import Iterator, Mapping

import pandas as pd

from polypath.analysis.series import TOP
from polypath.base.wording import counted, shown, with_error

Tables = Mapping[str, pd.DataFrame]


def first_snapshot(tables: Tables) -> Iterator[str]:
    """What the network is, and how far it stretches."""
    facts = tables["summary"].iloc[0]
    nouns = {"atoms": "atom", "chains": "chain", "crosslinks": "cross-link"}
    counts = ", ".join(counted(facts[key], noun) for key, noun in nouns.items())
    yield (
        f"{facts['file']}: {counts}, kappa {shown(facts['kappa'])}, "
        f"gel fraction {facts['gel_fraction']:.3f}"
    )
    for row in tables["axes"].query("snapshot == 0 and shortest > 0").to_dict("records"):
        stretch = with_error(row["critical_stretch"], row["critical_stretch_error"])
        yield (
            f"  {row['axis']}: critical stretch {stretch}; first rupture near stretch "
            f"{row['first_rupture_stretch']:.2f} (a path of {row['shortest']:.0f} bonds)"
        )
    models = tables["models"].groupby("model", sort=False)["critical_stretch"].mean()
    if len(models):
        yield "  critical stretch by model: " + ", ".join(f"{k} {v:.2f}" for k, v in models.items())


def series(tables: Tables) -> Iterator[str]:
    """What broke, and whether the loads foretold it."""
    breaks, broken = tables["breaks"], tables["broken_bonds"]
    counts = f"{counted(len(broken), 'bond')} broke, {breaks['formed'].sum()} formed"
    yield f"{len(tables['summary'])} snapshots: {counts}"
    if len(broken):
        axis, first = breaks["axis"].iloc[0], broken["snapshot"].min()
        stretch = tables["axes"].set_index(["snapshot", "axis"])["stretch"]
        rank = broken[f"rank_{axis}"]
        before, after = stretch[first - 1, axis], stretch[first, axis]
        yield f"  the first broke between stretch {before:.2f} and {after:.2f} along {axis}"
        yield (
            f"  {(rank > TOP).mean():.0%} of them were in the most loaded tenth of bonds; "
            f"mean load rank {rank.mean():.2f} (0.50 by chance)"
        )


def summary_lines(tables: Tables) -> list[str]:
    """The first snapshot, the series, and every finding and warning once."""
    lines = list(first_snapshot(tables))
    if len(tables["breaks"]):
        lines += series(tables)
    notes = tables["notes"].query("kind != 'decision'").drop_duplicates("text")
    for note in notes.to_dict("records"):
        since = f" (snapshot {note['snapshot']})" if note["snapshot"] else ""
        lines.append(f"{note['kind']}{since}: {note['text']}")
    return lines
