"""The BBM with no time step, against its exact law and against the stepped BBM."""

import math

import numpy as np
import pytest
from scipy import stats

from polypath import Model, PolypathError, simulate, solve
from polypath.base.moments import kolmogorov_distance
from polypath.branching.leaps import can_leap
from polypath.branching.simulate import simulate_distances

HARDLY_PURGED = (200_000, 100_000)


def leaped(model, distance, paths, purge, threads=1):
    return simulate_distances(model, [distance], paths, 0, purge, threads)[:, 0]


@pytest.mark.parametrize(
    ("model", "distance"),
    [
        (Model("bbm", 0.95, jump=3**0.5), 4),  # the stepped BBM is 0.2 early: ten standard errors
        (Model("bbm", 0.05, jump=3**0.5), 3),  # leaps much longer than the ball is wide
        (Model("bbm", 0.3, jump=1.5), 1.2),  # most touches are in the first leap
        (Model("bbm", 0.2, jump=2, radius=0.6, anisotropy=(1.5, 1.5, 1.5)), 5),
    ],
    ids=str,
)
def test_leaps_have_the_exact_law(model, distance):
    paths = 12_000
    times = leaped(model, distance, paths, HARDLY_PURGED)
    (law,) = solve(model, [distance], refine=2)
    gap = kolmogorov_distance(times.round(6), np.ones(paths), law.times.round(6), law.probabilities)
    assert gap < stats.kstwo.isf(0.001, paths)
    assert abs(times.mean() - law.mean) < 3.5 * stats.sem(times)


def test_a_purge_slows_leaps_as_it_slows_steps():
    model = Model("bbm", 0.1, jump=3**0.5)
    purge = (60, 20)
    leaps = leaped(model, 40, 3000, purge)
    steps = simulate(model, 40, 3000, purge=purge)
    error = math.hypot(stats.sem(leaps), stats.sem(steps))
    assert abs(leaps.mean() - steps.mean()) < 3.5 * error
    assert leaps.mean() - solve(model, [40])[0].mean > 10 * error


def test_threads_and_the_number_of_paths_change_no_path():
    model = Model("bbm", 0.3)
    times = leaped(model, 10, 40, (900, 300))
    assert np.array_equal(times, leaped(model, 10, 40, (900, 300), threads=2))
    assert np.array_equal(times[:7], leaped(model, 10, 7, (900, 300)))


@pytest.mark.parametrize(
    "model",
    [
        Model("gbrw", 0.3),
        Model("dbbm", 0.3),
        Model("bbm", 0.3, dimension=2),
        Model("bbm", 0.3, anisotropy=(1, 1, 2)),
        Model("bbm", 0.3, plain_step=0.1),
    ],
    ids=str,
)
def test_every_other_model_is_stepped(model):
    assert not can_leap(model)
    assert np.array_equal(leaped(model, 5, 10, (90, 30)), simulate(model, 5, 10, purge=(90, 30)))


def test_a_tree_that_outgrows_its_memory_ends_with_a_reason():
    with pytest.raises(PolypathError, match="gave up on distance 200"):
        leaped(Model("bbm", 0.5), 200, 1, None)
