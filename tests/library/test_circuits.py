"""Paths to a vertex's own image, through the gates, against Dijkstra's algorithm."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from polypath import read_network, shortest_paths
from polypath.network.bead_graph import periods
from polypath.paths import circuits
from polypath.paths.circuits import narrowest_cut, path_lengths, short_circuits
from polypath.paths.unrolled import NO_PATH, Unrolled
from systems import cubic_lattice, linked_beads, random_network, rows_of, slow_paths


def wide(seed, links=130):
    beads = random_network(seed, chains=30, length=50, links=links, box=12, tilt=0.3 * (seed % 2))
    return read_network(beads).graph


def scrambled(seed):
    """A graph whose edges jump by up to three cells, whatever their ends' places."""
    graph, rng = wide(seed, links=60), np.random.default_rng(seed)
    jumps = rng.integers(-2, 3, graph.shifts.shape) * (rng.random(graph.shifts.shape) < 0.03)
    return replace(graph, shifts=graph.shifts + jumps.astype(graph.shifts.dtype))


def dijkstra(graph, axis, cells):
    plain = nx.MultiGraph()
    for (a, b), shift, weight in zip(
        graph.edges, graph.shifts[:, axis], graph.weights, strict=True
    ):
        plain.add_edges_from((((a, k), (b, k + shift)) for k in range(-7, 8)), weight=weight)

    def length(v):
        try:
            return nx.bidirectional_dijkstra(plain, (v, 0), (v, cells))[0]
        except (nx.NetworkXNoPath, nx.NodeNotFound):
            return NO_PATH

    return np.array([length(v) for v in range(len(graph.ids))])


@pytest.mark.parametrize("seed", range(6))
def test_gates_give_every_length_up_to_the_longest_and_none_beyond(seed):
    graph, axis, cells = wide(seed, links=(130, 70)[seed // 3]), seed % 3, 1 + seed % 2
    slow, unrolled = dijkstra(graph, axis, cells), Unrolled(graph, axis, cells)
    middle = int(np.median(slow[slow > 0]))
    for longest in slow[slow > 0].min(), middle, middle + 1:
        expected = np.where(slow <= longest, slow, NO_PATH)
        assert np.array_equal(short_circuits(unrolled, cells, int(longest)), expected)


@pytest.mark.parametrize("make", [wide, scrambled])
@pytest.mark.parametrize("seed", range(3))
def test_no_circuit_avoids_the_gates(make, seed):
    graph = make(seed)
    unrolled = Unrolled(graph, 0)
    gates = narrowest_cut(unrolled) % (1 << unrolled.bits)
    kept = ~np.isin(unrolled.rank[graph.edges], gates).any(axis=1)
    assert unrolled.period.any() and len(gates) < np.abs(graph.shifts[:, 0]).sum()
    assert not periods(len(graph.ids), graph.edges[kept], graph.shifts[kept], 0)[2].any()


def test_floods_that_leave_their_window_answer_nothing():
    assert (short_circuits(Unrolled(wide(0), 0), 1, 2000) == NO_PATH).all()


@pytest.mark.parametrize("seed", range(12))
def test_gates_and_searches_together_give_all_lengths(seed, monkeypatch):
    monkeypatch.setattr(circuits, "FEWEST", 1)
    graph = scrambled(seed) if seed % 3 == 0 else wide(seed, links=10 + 12 * seed)
    vertices, cells, told = np.arange(len(graph.ids)), 1 + seed % 2, []
    ask = vertices, vertices, np.full_like(vertices, cells)
    found = path_lengths(Unrolled(graph, seed % 3, cells, 2), *ask, told.append)
    assert np.array_equal(found, Unrolled(graph, seed % 3, cells).routes(*ask).lengths)
    assert sum(told) == len(vertices)


def test_a_lattice_has_many_equal_circuits(monkeypatch):
    monkeypatch.setattr(circuits, "FEWEST", 1)
    table = shortest_paths(read_network(cubic_lattice(7, 2), sigma=1), [1, 2])
    assert table["length"].tolist() == [14] * 343 + [28] * 343


def test_a_large_network_takes_few_searches(monkeypatch):
    beads = random_network(5, chains=100, length=80, links=700, box=21)
    network, routes, asked = read_network(beads), Unrolled.routes, []

    def counted(self, sources, *rest, **options):
        asked.append(len(sources))
        return routes(self, sources, *rest, **options)

    monkeypatch.setattr(Unrolled, "routes", counted)
    table = shortest_paths(network)
    assert sum(asked) < len(table) / 5 and shortest_paths(network, threads=2).equals(table)
    assert rows_of(table)[::50] == slow_paths(beads, linked_beads(beads)[::50], 1, copies=3)
