import math

import networkx as nx
import numpy as np
import pytest
from scipy.integrate import quad

from polypath import Model
from polypath.branching import theory
from polypath.branching.eight_chain import eight_chain_path, eight_chain_speed, eight_chain_stretch

# kappa, rho, c1 and c2 for unit jumps, c1 for a unit-variance Gaussian, the implied BBM rate
CLOSED_FORMS = [
    (0.0398, 1.070089, 0.211065, 0.650865, 0.368081, 0.070203),
    (0.0856, 1.144931, 0.296278, 0.939911, 0.520277, 0.144209),
    (0.1, 1.166733, 0.315635, 1.009436, 0.555352, 0.165495),
]


@pytest.mark.parametrize(("kappa", "rho", "c1", "c2", "gaussian", "bbm"), CLOSED_FORMS)
def test_reference_values(kappa, rho, c1, c2, gaussian, bbm):
    assert theory.growth_factor(kappa, 0.004) == pytest.approx(rho, abs=1e-6)
    assert theory.front_constants(Model("brw", kappa)) == pytest.approx((c1, c2), abs=1e-6)
    assert theory.front_constants(Model("gbrw", kappa, jump=3**0.5)) == pytest.approx(
        (gaussian,) * 2, abs=1e-6
    )
    assert theory.implied_bbm_rate(kappa, 0.004) == pytest.approx(bbm, abs=1e-6)


def test_the_rate_function_is_the_legendre_transform():
    tilts = np.linspace(0.01, 6, 1200)
    log_mgf = np.log([quad(lambda x, t=t: math.exp(t * x) / 2.6, -1.3, 1.3)[0] for t in tilts])
    model = Model("brw", 0.1, jump=1.3)
    for speed in 0.1, 0.5, 1.0:
        assert theory.rate_function(model, speed) == pytest.approx(
            (tilts * speed - log_mgf).max(), abs=1e-5
        )
    assert theory.rate_function(model, 1.4) == math.inf
    assert theory.rate_function(Model("gbrw", 0.1, jump=3**0.5), 0.7) == pytest.approx(0.7**2 / 2)


def test_bbm_asymptote_and_slope():
    model, s = Model("bbm", 0.3, jump=1.2), 1.2 / 3**0.5
    assert theory.passage_asymptote(model, 50) == pytest.approx(
        50 / (s * 0.6**0.5) + 5 / 1.2 * math.log(50 / s)
    )
    slope = (
        theory.passage_asymptote(model, 30.001) - theory.passage_asymptote(model, 29.999)
    ) / 0.002
    assert theory.effective_speed(model, 30) == pytest.approx(1 / slope)


@pytest.mark.parametrize("delayed", [True, False])
@pytest.mark.parametrize(("kappa", "nu"), [(0.0856, 0.004), (0.2, 0.15), (0.01, 0.1), (0.3, 0)])
def test_extinction_is_the_limit_of_its_recursion(kappa, nu, delayed):
    q = 0.0
    for _ in range(5000):
        arm = nu + (1 - nu) * q if delayed else q
        q = nu + (1 - kappa - nu) * q + kappa * q * arm**2
    assert theory.extinction_probability(Model("brw", kappa, nu, delayed=delayed)) == pytest.approx(
        q
    )


def test_eight_chain_path_is_the_shortest_through_its_lattice():
    kappa, lattice = 0.1, nx.Graph()
    for centre in np.ndindex(6, 2, 2):
        for corner in np.ndindex(2, 2, 2):
            lattice.add_edge(("centre", centre), tuple(np.add(centre, corner)), weight=1 / kappa)
    bonds, edge = nx.dijkstra_path_length(lattice, (0, 0, 0), (6, 0, 0)), 2 / math.sqrt(3 * kappa)
    assert eight_chain_speed(kappa) == pytest.approx(6 * edge / bonds)
    path = eight_chain_path(kappa, bonds)
    assert path[-1] == pytest.approx([6 * edge, 0, 0])
    assert np.linalg.norm(np.diff(path, axis=0), axis=1) ** 2 == pytest.approx(1 / kappa)
    stretch = eight_chain_stretch(kappa)
    assert stretch > 1
    assert stretch**2 + 2 / stretch == pytest.approx(3 / kappa)
