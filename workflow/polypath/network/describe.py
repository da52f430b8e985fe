"""The facts about a network that need no path search."""

from typing import Any

import numpy as np

from polypath.base.cell import AXES
from polypath.network.bead_graph import components, degrees
from polypath.network.build import Network
from polypath.network.kappa import estimate_rate
from polypath.network.msid import chain_runs


def describe(network: Network) -> dict[str, Any]:
    """Counts, the branching rate, the gel fraction, findings, and what was decided and why."""
    beads, graph = network.beads, network.graph
    size, vectors, shifts = len(beads.ids), network.vectors, network.shifts
    gel, spans = np.zeros(size, bool), ""
    for axis, name in enumerate(AXES):
        piece, _, period = components(size, beads.bonds, np.ascontiguousarray(shifts[:, axis]))
        gel |= period[piece] > 0
        spans += name * bool(period.any())
    bonded = int((degrees(size, beads.bonds) > 0).sum())
    chains = np.diff(chain_runs(beads, network.marking)[1]) + 1
    rate = estimate_rate(graph.strands)
    facts = {
        "file": beads.source,
        "atoms": size,
        "bonds": network.listed_bonds,
        "unbonded_atoms": size - bonded,
        "chains": len(chains),
        "chain_length": float(chains.mean()) if len(chains) else np.nan,
        "crosslinks": graph.crosslinks,
        "nodes": int(graph.is_node.sum()),
        "strands": rate.strands,
        "kappa": rate.kappa,
        "kappa_mle": rate.kappa_mle,
        "kappa_mle_error": rate.kappa_mle_error,
        "exponential_strands": rate.exponential,
        "gel_fraction": int(gel.sum()) / max(1, bonded),
        "spans": spans,
        "bond_length": float(np.linalg.norm(vectors, axis=1).sum()) / max(1, len(vectors)),
        "sigma": graph.sigma,
        "density": float(bonded * graph.sigma**3 / abs(np.linalg.det(beads.cell))),
        "cell": beads.cell.tolist(),
        "decisions": list(beads.decisions),
        "warnings": list(beads.warnings),
    }
    return facts | {"findings": findings(facts, rate.exponential_distance)}


def findings(facts: dict[str, Any], distance: float) -> list[str]:
    """What a reader should know before trusting a number."""
    found = []
    if not facts["crosslinks"]:
        found.append("there are no cross-links: this is a melt or a solution, not a network")
    if open_axes := [axis for axis in AXES if axis not in facts["spans"]]:
        found.append(f"nothing spans the cell along {', '.join(open_axes)}")
    if facts["crosslinks"] and not facts["exponential_strands"]:
        cause = (
            f"strand lengths are far from exponential (Kolmogorov distance {distance:.2f})"
            if facts["strands"] >= 20
            else "there are too few strands to give a branching rate"
        )
        found.append(f"{cause}: the branching model does not apply")
    return found
