import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from polypath import Model, PolypathError, simulate, trace
from polypath.base.jit import kernel
from polypath.base.lanes import WIDTH, store
from polypath.branching import draws, forest


def slow_time(model, distance, purge, rng):
    """The process as it is defined, one step at a time."""

    def unit(count):
        vectors = rng.normal(size=(count, 3))
        return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)

    while True:
        place, last, link, time = np.array([[-distance, 0.0, 0.0]]), unit(1), np.array([False]), 0
        while len(place):
            if purge and len(place) > purge[0]:
                keep = np.argsort((place**2).sum(axis=1))[: purge[1]]
                place, last, link = place[keep], last[keep], link[keep]
            fate, free, arms = rng.random(len(place)), ~link, np.repeat(np.flatnonzero(link), 2)
            lives = np.flatnonzero(free & (fate >= model.death))
            branches = np.flatnonzero(free & (fate >= 1 - model.kappa))
            born = branches if model.delayed else np.repeat(branches, 2)
            parents = np.concatenate([lives, arms[rng.random(len(arms)) >= model.death], born])
            link = (np.arange(len(parents)) >= len(parents) - len(born)) & model.delayed
            step = (
                rng.normal(size=(len(parents), 3)) / 3**0.5
                if model.name == "gbrw"
                else unit(len(parents))
            )
            if model.name == "bcrw":
                step = model.beta * last[parents] + math.sqrt(1 - model.beta**2) * step
                step /= np.linalg.norm(step, axis=1, keepdims=True)
            place, last, time = place[parents] + model.jump * step, step, time + 1
            if ((place**2).sum(axis=1) < 1).any():
                return time


@pytest.mark.parametrize(
    "model",
    [
        Model("brw", 0.4, 0.1, 1.3),
        Model("gbrw", 0.4, 0.1),
        Model("bcrw", 0.4, 0.1, beta=0.6),
        Model("brw", 0.3, 0.1, delayed=False),
    ],
    ids=str,
)
def test_the_kernel_agrees_with_its_slow_twin_under_a_harsh_purge(model):
    rng = np.random.default_rng(0)
    slow = [slow_time(model, 12, (30, 10), rng) for _ in range(800)]
    fast = simulate(model, 12, 8000, purge=(30, 10))
    assert stats.ks_2samp(slow, fast).pvalue > 0.002
    assert abs(np.mean(slow) - fast.mean()) < 3.5 * stats.sem(slow)


# From a separate implementation: model, distance, mean, sd, and the mean's standard error.
REFERENCE = [
    (Model("brw", 0.0856, jump=1.2805), 65.5028, 214.66, 16.1, 0.25),
    (Model("gbrw", 0.0856, jump=1.2805), 65.5028, 213.50, 16.11, 0),
    (Model("brw", 0.1), 620, 2066, 21, 2.1),
    (Model("brw", 0.5), 60, 121.74, 3.2, 0.10),
    (Model("bcrw", 0.0856), 16.3757, 76.63, 17.3, 0.12),
    (Model("bcrw", 0.0856), 65.5028, 210.06, 16.7, 0.22),
    (Model("bcrw", 0.0398), 65.5028, 318.58, 34.6, 0.45),
]


@pytest.mark.parametrize(("model", "distance", "mean", "sd", "error"), REFERENCE)
def test_reference_moments_with_purging(model, distance, mean, sd, error):
    times = simulate(model, distance, 100 if distance > 100 else 600)
    assert abs(times.mean() - mean) < 3 * math.hypot(error, stats.sem(times))
    assert times.std() == pytest.approx(sd, rel=0.25 if distance > 100 else 0.13)


@kernel
def fill(words, out):
    for first in range(0, out.shape[1], WIDTH):
        columns = (
            *draws.sphere(words),
            *draws.normals(words),
            draws.exponential(draws.draw(words)),
        )
        for row in range(6):
            store(out[row], first, columns[row])


def test_jumps_have_their_laws_and_are_independent():
    fill(draws.seeded(np.uint64(7)).astype(np.uint32), out := np.empty((6, 384_000), np.float32))
    out = out.T.astype(float)
    assert stats.kstest(out[:, 5], "expon").pvalue > 0.002
    out[:, 5] = stats.norm.isf(np.exp(-out[:, 5]))
    assert np.allclose(np.linalg.norm(out[:, :3], axis=1), 1, atol=5e-5)
    for i in range(3):
        assert stats.kstest(out[:, i], "uniform", (-1, 2)).pvalue > 0.002
        assert stats.kstest(out[:, 3 + i], "norm").pvalue > 0.002
    assert (np.abs(out[:, 3:]) > 3.5).mean() == pytest.approx(2 * stats.norm.sf(3.5), rel=0.15)
    lagged = np.hstack([np.roll(out, lag, axis=0) for lag in (0, 1, 32, 64)])
    assert np.abs(np.corrcoef(lagged.T) - np.eye(24)).max() < 4.5 / math.sqrt(len(out))
    squares = np.hstack([np.roll(out[:, 3:] ** 2, lag, axis=0) for lag in (0, 1, 32, 64)])
    assert np.abs(np.corrcoef(squares.T) - np.eye(12)).max() < 4.5 / math.sqrt(len(out))


@pytest.mark.parametrize("name", ["brw", "gbrw", "bbm"])
def test_following_the_distance_alone_is_the_walk_in_space(name):
    model = Model(name, 0.3, jump=1.5)
    in_space = replace(model, anisotropy=(1, 1, 1 + 1e-9))
    assert [forest.Forest(m, [9], None).rules.radial for m in (model, in_space)] == [True, False]
    radial, plain = (simulate(m, 9, 20_000, purge=(90, 30)) for m in (model, in_space))
    assert stats.ks_2samp(radial, plain).pvalue > 0.002
    assert abs(radial.mean() - plain.mean()) < 3.5 * math.sqrt(2) * stats.sem(plain)


def test_a_traced_path_leans_to_no_side():
    traces = [trace(Model("gbrw", 0.3), 10, seed=seed, purge=(90, 30)) for seed in range(300)]
    middles = np.array([found.path[len(found.path) // 2] for found in traces])
    angles = np.arctan2(middles[:, 1], middles[:, 2])
    assert stats.kstest(angles, "uniform", (-np.pi, 2 * np.pi)).pvalue > 0.002


@pytest.mark.parametrize("name", ["bcrw", "brw", "gbrw", "bbm"])
def test_a_path_depends_on_the_seed_alone(name):
    model = Model(name, 0.2)
    times = simulate(model, 20, 40, seed=3)
    assert np.array_equal(times, simulate(model, 20, 40, seed=3, threads=2))
    assert np.array_equal(times[:7], simulate(model, 20, 7, seed=3))
    assert not np.array_equal(times, simulate(model, 20, 40, seed=4))


@pytest.mark.parametrize(
    "model", [Model("brw", 0.15, 0.05, 1.2), Model("bcrw", 0.15, 0.05, 1.2)], ids=str
)
@pytest.mark.parametrize("seed", range(3))
def test_the_traced_path_is_the_simulated_one(model, seed):
    found = trace(model, 30, seed=seed, purge=(300, 100))
    assert (
        found.time == simulate(model, 30, 1, seed=seed, purge=(300, 100))[0] == len(found.path) - 1
    )
    assert np.allclose(found.path[0], 0)
    assert np.linalg.norm(found.path[-1] - [30, 0, 0]) < 1
    assert len(found.branches) > 5
    for line in found.path, *found.branches:
        assert np.allclose(np.linalg.norm(np.diff(line, axis=0), axis=1), 1.2, atol=1e-3)
        assert (found.path == line[0]).all(axis=1).any()


@pytest.mark.parametrize(
    "fields",
    [
        {"kappa": -0.1},
        {"kappa": math.nan},
        {"kappa": 0.999},
        {"nu": 1},
        {"jump": 0},
        {"beta": 1},
        {"name": "walk"},
        {"name": "bbm", "nu": 0.1},
    ],
)
def test_impossible_models(fields):
    with pytest.raises(PolypathError):
        Model(**{"name": "brw", "kappa": 0.1} | fields)


def test_hopeless_runs_end_with_a_reason(monkeypatch):
    with pytest.raises(PolypathError, match="subcritical"):
        simulate(Model("brw", 0.001), 30, 1)
    with pytest.raises(PolypathError, match="without purging"):
        simulate(Model("brw", 0.5), 200, 1, purge=None)
    with pytest.raises(PolypathError, match="radius"):
        simulate(Model("brw", 0.5), 0.5, 1)
    monkeypatch.setattr(forest, "MAX_WORK", 1e7)
    with pytest.raises(PolypathError, match="gave up"):
        simulate(Model("brw", 1e-9, 0), 500, 1)
