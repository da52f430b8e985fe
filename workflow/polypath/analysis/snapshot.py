"""The analysis of one snapshot, as a value."""

from dataclasses import asdict, dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from polypath.analysis.axes import AxisPaths, axis_table, search_axis, searches
from polypath.analysis.changes import compare, gradient_table, is_reshaped, stretched_axis
from polypath.analysis.empty_cells import empty_cell_notes
from polypath.analysis.loops import loop_table, piece_table, taut_findings
from polypath.analysis.models import model_table
from polypath.analysis.modulus import entangled_columns
from polypath.analysis.options import AnalysisOptions
from polypath.base.cell import AXES
from polypath.base.jit import side_by_side
from polypath.base.progress import progress_bar
from polypath.base.tables import file_cell
from polypath.mechanics.elasticity import Elasticity, elasticity
from polypath.mechanics.gradient import cell_swap
from polypath.mechanics.rupture import Rupture, first_ruptures
from polypath.network.chains.kappa import survival
from polypath.network.chains.msid import msid_table
from polypath.network.chains.stiffness import Stiffness
from polypath.network.describe import Facts, network_facts
from polypath.network.network import Network

OTHER_ATOMS = "the atom ids differ from the snapshot before, so bonds are not compared"
KEPT_STIFFNESS = "the cell has changed its shape, so c_inf is that measured before it did"
Tables = dict[str, pd.DataFrame]


@dataclass(frozen=True, eq=False)
class Checkpoint:
    """What the rest of a series needs of a snapshot: its rows of each table, its loads by axis
    and edge, and what the first snapshot's cell vectors have become."""

    tables: Tables
    loads: NDArray
    material_cell: NDArray


@dataclass(frozen=True, eq=False)
class Snapshot:
    """A checkpoint, and the detail behind it."""

    checkpoint: Checkpoint
    network: Network
    paths: list[AxisPaths]
    ruptures: list[Rupture]


@dataclass(frozen=True, eq=False)
class Past:
    """The first snapshot of the same atoms, and the one just before."""

    first: Network
    last: Network
    checkpoint: Checkpoint  # of the last


def strand_table(network: Network) -> pd.DataFrame:
    """How many strands have each length, and the share that are longer."""
    strands = network.graph.strands
    lengths, counts = np.unique(strands, return_counts=True)
    longer = survival(strands)[lengths].round(12) if len(strands) else np.zeros(0)
    return pd.DataFrame({"length": lengths, "count": counts, "survival": longer})


def summary_table(facts: Facts, elastic: Elasticity, entangled: dict[str, float]) -> pd.DataFrame:
    """The facts that are one number or word, C_inf, and the network's elasticity."""
    row = {key: value for key, value in asdict(facts).items() if not isinstance(value, list)}
    row["c_inf"] = elastic.stiffness.c_inf
    row["c_inf_error"] = elastic.stiffness.c_inf_error
    for later in "solvent_molecules", "rings", "spanning_pieces":  # older columns keep their places
        row[later] = row.pop(later)
    row |= elastic.columns | entangled
    return pd.DataFrame([row | {"file": file_cell(facts.file)}])


@dataclass(frozen=True, eq=False)
class Measures:
    """What is measured of a snapshot alone."""

    paths: list[AxisPaths]
    ruptures: list[Rupture]
    entangled: dict[str, float]  # columns of the summary
    entangled_findings: tuple[str, ...]


def measure(
    network: Network, elastic: Elasticity, options: AnalysisOptions, threads: int, progress: bool
) -> Measures:
    """Search the paths, and find the first ruptures and the entangled modulus."""
    with progress_bar(len(AXES) * searches(network), "paths", progress) as bar:
        paths = [search_axis(network, axis, threads, bar.update) for axis in range(len(AXES))]
    ruptures = first_ruptures(network, options.deformation)
    entangled, entangled_findings = entangled_columns(network, elastic, options)
    return Measures(paths, ruptures, entangled, entangled_findings)


def path_count_table(paths: list[AxisPaths]) -> pd.DataFrame:
    """How many paths have each length, by axis and offset."""
    every_path = pd.concat(found.table for found in paths)
    return every_path.groupby(["axis", "offset", "length"]).size().rename("count").reset_index()


def note_table(findings: list[str], warnings: list[str], decisions: list[str]) -> pd.DataFrame:
    """The rows of notes.csv."""
    rows = [("finding", text) for text in findings]
    rows += [("warning", text) for text in warnings]
    rows += [("decision", text) for text in decisions]
    return pd.DataFrame(rows, columns=["kind", "text"])


def carried_cell(past: Past, network: Network) -> NDArray:
    """What the first snapshot's cell vectors have become, whichever cell the file now uses."""
    basis = np.rint(past.checkpoint.material_cell @ np.linalg.inv(past.last.beads.cell))
    return basis @ cell_swap(past.last, network) @ network.beads.cell


def stiffness_at_rest(past: Past | None, material_cell: NDArray) -> Stiffness | None:
    """What a series measured before its cell changed shape. A chain near full stretch has little
    fluctuation left from which to measure it again."""
    if not past or not is_reshaped(past.first.beads.cell, material_cell):
        return None
    before = past.checkpoint.tables["summary"].iloc[0]
    if np.isnan(before["c_inf"]):
        return None
    return Stiffness(before["c_inf"], before["c_inf_error"])


def analyse_snapshot(
    network: Network,
    number: int,
    past: Past | None,
    options: AnalysisOptions,
    threads: int,
    progress: bool,
) -> Snapshot:
    """Measure a snapshot and compare it with the past. The models assume an undeformed network,
    so only the first snapshot gets them."""
    first_cell = past.first.beads.cell if past else network.beads.cell
    material_cell = carried_cell(past, network) if past else first_cell
    known = stiffness_at_rest(past, material_cell)
    elastic = elasticity(network, options.kuhn_length, known)
    facts = network_facts(network)
    msid = msid_table(network)
    tables: Tables = {}
    warnings = list(facts.warnings)
    if number == 0:
        measures, modelled = side_by_side(
            lambda share: measure(network, elastic, options, share, progress),
            lambda share: model_table(network, facts, elastic, msid, share, progress),
            threads,
        )
        tables["models"], model_warnings = modelled
        warnings += model_warnings
    else:
        measures = measure(network, elastic, options, threads, progress)

    paths = measures.paths
    ruptures = measures.ruptures
    axes, doubts = axis_table(network, paths, ruptures, options.deformation)
    findings = [*facts.findings, *doubts, *taut_findings(ruptures), *elastic.findings]
    findings += measures.entangled_findings
    loads = np.array([found.spanning.loads for found in paths])
    if past:
        broken_bonds, breaks = compare(past.last, past.checkpoint.loads, network)
    else:
        broken_bonds, breaks = compare(network, loads, network)  # for the columns alone
        breaks = breaks.iloc[:0]
        if number > 0:
            findings.append(OTHER_ATOMS)
    stretches = np.linalg.norm(material_cell, axis=1) / np.linalg.norm(first_cell, axis=1)
    axes.insert(1, "stretch", stretches)

    tables |= {
        "summary": summary_table(facts, elastic, measures.entangled),
        "axes": axes,
        "pieces": piece_table(network, ruptures),
        "loops": loop_table(network, ruptures),
        "path_counts": path_count_table(paths),
        "strands": strand_table(network),
        "msid": msid,
        "broken_bonds": broken_bonds,
        "breaks": breaks,
        "gradients": gradient_table(first_cell, material_cell),
    }
    decisions = list(facts.decisions)
    if known:
        decisions.append(KEPT_STIFFNESS)
    tables["notes"] = note_table(findings, warnings, decisions + empty_cell_notes(tables))
    return Snapshot(Checkpoint(tables, loads, material_cell), network, paths, ruptures)


def series_tables(by_snapshot: list[Tables]) -> Tables:
    """The tables of a whole series, from those of its snapshots."""
    whole = {}
    for name, first in by_snapshot[0].items():
        if name == "models":  # only the first snapshot has them
            whole[name] = first
            continue
        parts = [own[name].assign(snapshot=number) for number, own in enumerate(by_snapshot)]
        filled = [part for part in parts if len(part)]
        joined = pd.concat(filled or parts[:1], ignore_index=True)
        whole[name] = joined[["snapshot", *first.columns]]
    along = whole["breaks"]["axis"] == stretched_axis(whole["axes"])
    whole["breaks"] = whole["breaks"][along].reset_index(drop=True)
    return whole
