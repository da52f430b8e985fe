"""The network as a networkx graph."""

import networkx as nx

from polypath.network.build import Network


def to_networkx(network: Network) -> nx.MultiGraph:
    """The network as a multigraph keyed by atom id.

    Vertices have `x`, `y`, `z` and `node` (whether paths start there). Edges have `weight`
    (bonds), `crosslink`, and `shift_x`, `shift_y`, `shift_z`: the cells crossed on going from
    the smaller atom id to the larger.
    """
    graph, result = network.graph, nx.MultiGraph()
    positions = graph.fractional @ graph.cell + network.beads.origin
    vertices = zip(graph.ids.tolist(), positions.tolist(), graph.is_node.tolist(), strict=True)
    for name, (x, y, z), node in vertices:
        result.add_node(name, x=x, y=y, z=z, node=node)
    columns = graph.ids[graph.edges], graph.weights, graph.is_link, graph.shifts
    for (first, second), weight, link, shift in zip(*(c.tolist() for c in columns), strict=True):
        a, b, c = shift if first <= second else (-cells for cells in shift)
        result.add_edge(
            first, second, weight=weight, crosslink=link, shift_x=a, shift_y=b, shift_z=c
        )
    return result
