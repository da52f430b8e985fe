"""A whole analysis: from files to a folder of tables, figures and one page."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from polypath.analysis.figures import FIGURES
from polypath.analysis.folder import staged
from polypath.analysis.measure import measure_axis, searches
from polypath.analysis.models import MODELS, model_table
from polypath.analysis.series import break_table, compare, stretched_axis
from polypath.analysis.snapshot import note_table, snapshot_tables, write_snapshot
from polypath.analysis.summary import Tables, summary_lines
from polypath.base.atomic import PathLike
from polypath.base.beads import Beads
from polypath.base.errors import require
from polypath.base.options import with_keywords
from polypath.base.progress import progress_bar
from polypath.base.tables import write_table
from polypath.formats.load import snapshots
from polypath.network.build import Network, build_network
from polypath.network.reading import Reading
from polypath.pages.render import write_page
from polypath.plots.draw import save_figure
from polypath.plots.marks import gather

OTHER_ATOMS = "the atom ids differ from the snapshot before, so bonds are not compared"


def networks(frames: Iterable[Beads], reading: Reading) -> Iterator[Network]:
    """Later snapshots of the same atoms keep the first one's rule and sigma, to stay comparable."""
    first: Network | None = None
    for beads in frames:
        if first and np.array_equal(first.beads.ids, beads.ids):
            yield build_network(beads, reading, first)
        else:
            first = build_network(beads, reading)
            yield first


def measure_all(
    series: Iterable[Network], folder: Path, threads: int, progress: bool
) -> dict[str, pd.DataFrame]:
    """Measure one snapshot at a time, holding on only to the bonds of the one before."""
    parts: dict[str, list[pd.DataFrame]] = defaultdict(list)
    formed: dict[int, int] = {}
    ids, before, rest = np.zeros(0), pd.DataFrame(), np.ones(3)
    for number, network in enumerate(series):
        with progress_bar(3 * searches(network), f"snapshot {number}", progress) as bar:
            results = [measure_axis(network, axis, threads, bar.update) for axis in range(3)]
            bar.set_postfix_str("writing")
            tables = snapshot_tables(network, results)
            bonds = write_snapshot(network, results, folder / "snapshots" / f"{number:03d}")
        if np.array_equal(ids, network.beads.ids):
            tables["broken_bonds"], formed[number] = compare(before, bonds)
        else:
            tables["broken_bonds"] = compare(bonds[:0], bonds[:0])[0]
            tables["notes"] = pd.concat(
                [tables["notes"], note_table({"finding": [OTHER_ATOMS] * bool(number)})]
            )
            rest = tables["axes"]["distance"].to_numpy()
        tables["axes"].insert(1, "stretch", tables["axes"]["distance"] / rest)
        for name, table in tables.items():
            parts[name].append(table.assign(snapshot=number)[["snapshot", *table.columns]])
        ids, before = network.beads.ids, bonds
    whole = {name: pd.concat(tables, ignore_index=True) for name, tables in parts.items()}
    return whole | {
        "breaks": break_table(whole["broken_bonds"], formed, stretched_axis(whole["axes"]))
    }


def add_models(tables: dict[str, pd.DataFrame], threads: int, progress: bool) -> None:
    """Model the first snapshot: the models assume an undeformed network."""
    axes, msid = (tables[name].query("snapshot == 0") for name in ("axes", "msid"))
    cells = dict(zip(axes["axis"], axes["distance"].round(6), strict=True))
    facts = tables["summary"].iloc[0].to_dict()
    with progress_bar(len(MODELS) * len(set(cells.values())), "models", progress) as bar:
        tables["models"], notes = model_table(facts, msid, cells, threads, bar.update)
    more = note_table({"warning": notes}).assign(snapshot=0)
    tables["notes"] = pd.concat([tables["notes"], more]).sort_values("snapshot", kind="stable")


def write_report(tables: Tables, folder: Path) -> None:
    """Draw the figures, each with its table, and put them on the page."""
    figures = []
    for name, (series, layout, caption) in FIGURES.items():
        if name != "series" or len(tables["breaks"]):
            table, stem = gather(series(tables)), folder / "figures" / name
            write_table(table, stem.with_suffix(".csv"))
            save_figure(table, layout, [stem.with_suffix(".png"), stem.with_suffix(".pdf")])
            figures.append({"name": name, "path": stem.with_suffix(".png"), "caption": caption})
    rows = {
        name: tables[name].to_dict("records") for name in ("summary", "axes", "models", "breaks")
    }
    notes = tables["notes"].drop_duplicates("text").to_dict("records")
    write_page(
        "analysis.html",
        folder / "report.html",
        lines=summary_lines(tables),
        figures=figures,
        notes=notes,
        **rows,
    )


@with_keywords(Reading)
def analyze(
    sources: Any, output: PathLike, *, threads: int = 1, progress: bool = False, **options: Any
) -> dict[str, pd.DataFrame]:
    """Analyse a file or a Universe, or a list of them in order, and write the folder `output`.

    Returns the folder's top-level tables by name. The reading options are `read_network`'s.
    """
    listed = list(sources) if isinstance(sources, list | tuple | Iterator) else [sources]
    require(listed, "give at least one file")
    for source in listed:
        require(
            not isinstance(source, str | Path) or Path(source).exists(), f"{source}: No such file"
        )
    reading = Reading(**options)
    frames = (beads for source in listed for beads in snapshots(source, reading))
    with staged(output) as folder:
        tables = measure_all(networks(frames, reading), folder, threads, progress)
        add_models(tables, threads, progress)
        for name, table in tables.items():
            write_table(table, folder / f"{name}.csv")
        write_report(tables, folder)
    return tables
