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
from polypath.network.reading import NODES, Reading

DEFAULTS = Reading()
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
    vectors: NDArray  # of each bond, from its first bead to its second
    shifts: NDArray  # the cells that each bond crosses

    def steps(self, halves: NDArray) -> NDArray:
        """The vectors along a run of half-bonds."""
        return self.vectors[halves >> 1] * (1 - 2 * (halves & 1))[:, None]

    def trail(self, halves: NDArray) -> NDArray:
        """Unwrapped positions of the beads along a run of half-bonds, from within the cell."""
        beads = self.beads
        start = wrap(beads.positions[beads.bonds.ravel()[halves[:1]]], beads.cell, beads.origin)
        return np.vstack([start @ beads.cell + beads.origin, self.steps(halves)]).cumsum(axis=0)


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


def build_network(beads: Beads, reading: Reading = DEFAULTS, rule: Rule | None = None) -> Network:
    """Find the cross-links, by the reading options or an earlier rule, and build the network."""
    nodes, types = reading.nodes, (reading.crosslink_bond_types, reading.crosslink_atom_types)
    require(nodes in NODES, f"{beads.source}: nodes must be crosslinks or branch, not {nodes!r}")
    size, listed = len(beads.ids), len(beads.bonds)
    kept = distinct_bonds(size, beads.bonds)
    beads = replace(beads, bonds=beads.bonds[kept], bond_types=beads.bond_types[kept])
    marking = mark(beads, rule or Rule(reading.crosslinks, *types))
    vectors, shifts = bond_geometry(beads)
    sigma, why = choose_sigma(reading.sigma, vectors, beads.source)
    decisions = [*beads.decisions, marking.decision, why]
    if listed > len(kept):
        decisions.append(f"{listed - len(kept)} bonds repeat a bonded pair and count once")
    if nodes == "branch":
        decisions.append("nodes are the beads with three or more bonds: as given")
    warnings = beads.warnings + marking.warnings + long_bond_warnings(beads, vectors)
    beads = replace(beads, decisions=tuple(decisions), warnings=warnings)
    mask = marking.nodes if nodes == "crosslinks" else degrees(size, beads.bonds) >= 3
    contracted = contract(beads, marking, mask, shifts, sigma)
    return Network(beads, marking, *contracted, listed, vectors, shifts)


def linked_network(melt: Beads, links: NDArray, sigma: float | None) -> Network:
    """The network of a melt with these cross-links."""
    reading = Reading(crosslink_bond_types=[link_type(melt)], sigma=sigma)
    return build_network(with_links(melt, links), reading)


def linked_graph(melt: Beads, links: NDArray, sigma: float | None) -> Graph:
    """The graph of `linked_network`."""
    return linked_network(melt, links, sigma).graph
