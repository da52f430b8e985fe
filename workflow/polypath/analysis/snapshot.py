"""One snapshot's tables and files."""

from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd

from polypath.analysis.measure import AxisResult
from polypath.analysis.series import bond_table
from polypath.base.cell import AXES
from polypath.base.tables import file_cell, write_table
from polypath.formats.viewers import write_loads, write_trails
from polypath.network.build import Network
from polypath.network.describe import describe
from polypath.network.export import to_networkx
from polypath.network.kappa import survival
from polypath.network.msid import msid_table
from polypath.network.plateau import characteristic_ratio
from polypath.paths.loads import route_beads

NOTE_KINDS = ("finding", "warning", "decision")


def note_table(notes: dict[str, list[str]]) -> pd.DataFrame:
    """Sentences by kind."""
    rows = [(kind, text) for kind, texts in notes.items() for text in texts]
    return pd.DataFrame(rows, columns=["kind", "text"])


def strand_table(network: Network) -> pd.DataFrame:
    """How many strands have each length, and the share that are longer."""
    strands = network.graph.strands
    lengths, counts = np.unique(strands, return_counts=True)
    longer = survival(strands)[lengths].round(12) if len(strands) else []
    return pd.DataFrame({"length": lengths, "count": counts, "survival": longer})


def all_paths(results: list[AxisResult]) -> pd.DataFrame:
    """The lengths along all three axes."""
    return pd.concat([result.paths.assign(axis=result.row["axis"]) for result in results])


def snapshot_tables(network: Network, results: list[AxisResult]) -> dict[str, pd.DataFrame]:
    """This snapshot's rows of each table."""
    facts: dict[str, Any] = describe(network)
    msid = msid_table(network)
    notes = {kind: facts.pop(f"{kind}s") for kind in NOTE_KINDS}
    del facts["cell"]
    facts["file"] = file_cell(facts["file"])
    facts["c_inf"], facts["c_inf_error"] = characteristic_ratio(msid)
    counts = all_paths(results).groupby(["axis", "offset", "length"]).size()
    return {
        "summary": pd.DataFrame([facts]),
        "axes": pd.DataFrame([result.row for result in results]),
        "path_counts": counts.rename("count").reset_index(),
        "strands": strand_table(network),
        "msid": msid,
        "notes": note_table(notes),
    }


def write_snapshot(network: Network, results: list[AxisResult], folder: Path) -> pd.DataFrame:
    """Write the files that describe single nodes and bonds; return the table of all bonds."""
    bonds = bond_table(network, [result.spanning.loads for result in results])
    write_table(all_paths(results), folder / "paths.csv")
    write_table(bonds[bonds.filter(like="load_").any(axis=1)], folder / "loads.csv")
    nx.write_graphml(to_networkx(network), folder / "network.graphml")
    routes, rows = [], []
    for axis, result in enumerate(results):
        for halves in result.spanning.shortest:
            routes.append((axis, halves))
            atoms = " ".join(map(str, network.beads.ids[route_beads(network, halves)]))
            rows.append((len(routes), AXES[axis], len(halves), atoms))
        if result.spanning.shortest:
            write_loads(network.beads, result.spanning.loads, folder / f"loads_{AXES[axis]}.data")
    write_table(
        pd.DataFrame(rows, columns=["route", "axis", "length", "atoms"]), folder / "routes.csv"
    )
    if routes:
        trails, kinds = zip(*((network.trail(h), axis + 1) for axis, h in routes), strict=True)
        title = "Shortest paths: one molecule each, type 1, 2, 3 = x, y, z"
        write_trails(list(trails), list(kinds), folder / "routes.data", title)
    return bonds
