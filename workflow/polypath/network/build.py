"""From beads and bonds to the network: trim loose ends, and contract strands to edges."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from polypath.base.beads import KREMER_GREST_BOND, Beads, bond_geometry
from polypath.base.cell import wrap
from polypath.base.errors import require
from polypath.melt.crosslink import link_type, with_links
from polypath.network.bead_graph import degrees, distinct_bonds, peel, runs
from polypath.network.graph import Graph
from polypath.network.marking import Marking, Rule, bare_junctions, mark

NODES = ("crosslinks", "branch")
DOUBTFUL_BOND = 0.4  # of a cell vector; at one half, the minimum image flips


@dataclass(frozen=True, eq=False)
class Network:
    """A snapshot and its network. Make one with `polypath.read_network`; treat it as opaque."""

    beads: Beads  # each bonded pair once, in order of pair
    marking: Marking
    graph: Graph
    halves: NDArray  # half-bonds of all edges, in walking order
    bounds: NDArray  # where each edge's half-bonds start
    listed_bonds: int


def contract(
    beads: Beads, marking: Marking, nodes: NDArray, shifts: NDArray, sigma: float
) -> tuple[Graph, NDArray, NDArray]:
    """The graph, and the half-bonds along each of its edges. `shifts` is by bond."""
    core = np.flatnonzero(~peel(beads.bonds, nodes, len(nodes)))
    order, bounds = runs(beads.bonds[core], nodes)
    bond, backward = core[order >> 1], order & 1
    halves, ends = 2 * bond + backward, beads.bonds.ravel()
    pairs = np.stack([ends[halves[bounds[:-1]]], ends[halves[bounds[1:] - 1] ^ 1]], axis=1)
    is_vertex = nodes.copy()
    is_vertex[pairs] = True
    signed = shifts[bond] * (1 - 2 * backward[:, None]).astype(np.int32)
    graph = Graph(
        ids=beads.ids[is_vertex],
        fractional=wrap(beads.positions[is_vertex], beads.cell, beads.origin),
        is_node=nodes[is_vertex],
        edges=(np.cumsum(is_vertex) - 1)[pairs],
        weights=np.diff(bounds),
        shifts=np.add.reduceat(signed, bounds[:-1], dtype=np.int64),
        is_link=np.logical_or.reduceat(marking.links[bond], bounds[:-1]),
        cell=beads.cell,
        sigma=sigma,
        crosslinks=int(marking.links.sum() + bare_junctions(beads, marking).sum()),
    )
    return graph, halves, bounds


def choose_sigma(sigma: float | None, vectors: NDArray, source: str) -> tuple[float, str]:
    """The bead size, which is also the length of a taut bond, and where it came from."""
    if sigma is not None:
        require(0 < sigma < np.inf, f"{source}: sigma must be positive, not {sigma}")
        return float(sigma), f"sigma is {sigma:.4g}: as given"
    if not vectors.any():
        return 1.0, "sigma is 1: there is no bond to measure"
    sigma = float(np.sqrt((vectors**2).sum() / len(vectors))) / KREMER_GREST_BOND
    return sigma, f"sigma is {sigma:.4g}: the rms bond over {KREMER_GREST_BOND}; see --sigma"


def long_bond_warnings(beads: Beads, vectors: NDArray) -> tuple[str, ...]:
    """Warn where a bond is so long that its nearest image may not be the real one."""
    spans = np.abs(vectors @ np.linalg.inv(beads.cell))
    if spans.max(initial=0) < DOUBTFUL_BOND:
        return ()
    first, second = beads.ids[beads.bonds[spans.argmax() // 3]]
    warning = (
        f"the bond between atoms {first} and {second} spans {spans.max():.2f} of the cell; "
        "its nearest image is used, which is wrong if it is really longer than half"
    )
    return (warning,)


def build_network(
    beads: Beads, rule: Rule | None = None, nodes: str = "crosslinks", sigma: float | None = None
) -> Network:
    """Find the cross-links and build the network."""
    require(nodes in NODES, f"{beads.source}: nodes must be crosslinks or branch, not {nodes!r}")
    size, listed = len(beads.ids), len(beads.bonds)
    kept = distinct_bonds(size, beads.bonds)
    beads = replace(beads, bonds=beads.bonds[kept], bond_types=beads.bond_types[kept])
    marking = mark(beads, rule or Rule())
    vectors, shifts = bond_geometry(beads)
    sigma, why = choose_sigma(sigma, vectors, beads.source)
    decisions = [*beads.decisions, marking.decision, why]
    if listed > len(kept):
        decisions.append(f"{listed - len(kept)} bonds repeat a bonded pair and count once")
    if nodes == "branch":
        decisions.append("nodes are the beads with three or more bonds: as given")
    warnings = beads.warnings + marking.warnings + long_bond_warnings(beads, vectors)
    beads = replace(beads, decisions=tuple(decisions), warnings=warnings)
    mask = marking.nodes if nodes == "crosslinks" else degrees(size, beads.bonds) >= 3
    return Network(beads, marking, *contract(beads, marking, mask, shifts, sigma), listed)


def linked_graph(melt: Beads, links: NDArray, sigma: float | None) -> Graph:
    """The network of a melt with these cross-links."""
    rule = Rule(bond_types=[link_type(melt)])
    return build_network(with_links(melt, links), rule, sigma=sigma).graph
