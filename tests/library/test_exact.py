import numpy as np
import pytest
from scipy import stats

from polypath import Model, PolypathError, simulate, solve
from polypath.base.moments import fit_speed, kolmogorov_distance
from polypath.branching.exact.solve import iterate
from polypath.branching.theory import extinction_probability, front_constants, log_coefficient

# From a separate implementation, good to about 0.1%: model, kappa, jump, distance, mean, sd.
REFERENCE = [
    ("brw", 0.0856, 1.2805, 16.3757, 77.44, 17.21),
    ("brw", 0.0856, 1.2805, 65.5028, 214.74, 16.12),
    ("brw", 0.0398, 1.3108, 65.5028, 322.8, 34.45),
    ("brw", 0.1, 1, 62, 232.5, 13.80),
    ("brw", 0.1, 1, 620, 2015, 13.6),
    ("brw", 0.5, 1, 60, 120.95, 2.97),
    ("gbrw", 0.0856, 1.2805, 16.3757, 77.72, 17.20),
    ("gbrw", 0.0856, 1.2805, 65.5028, 213.50, 16.11),
    ("gbrw", 0.0398, 1.3108, 65.5028, 322.6, 34.44),
]
MODELS = [
    Model("brw", 0.3, 0.05, 1.3),
    Model("brw", 0.3, 0, delayed=False),
    Model("gbrw", 0.3, 0.05, 1.3),
    Model("gbrw", 0.3, 0, delayed=False),
    Model("bcrw", 0.3, 0.05),
    Model("bcrw", 0.2, 0.05, beta=0.8),
    Model("bbm", 0.3, jump=1.5),
]


@pytest.mark.parametrize(("name", "kappa", "jump", "distance", "mean", "sd"), REFERENCE)
def test_reference_moments(name, kappa, jump, distance, mean, sd):
    model = Model(name, kappa, jump=jump)
    (law,) = solve(model, [distance])
    assert law.mean == pytest.approx(mean, rel=0.0015)
    assert law.sd == pytest.approx(sd, rel=0.005)
    assert law.arrival == pytest.approx(1 - extinction_probability(model), abs=1e-5)


@pytest.mark.parametrize("model", MODELS, ids=str)
def test_simulation_without_purging_has_the_exact_distribution(model):
    # One tree in some ten thousand strays so far that it would outgrow the simulator.
    for law, purge in zip(solve(model, [2.2, 6]), [None, (2_000_000, 1_000_000)], strict=True):
        times = simulate(model, law.distance, 8000, purge=purge)
        gap = kolmogorov_distance(
            times.round(6), np.ones(8000), law.times.round(6), law.probabilities
        )
        assert gap < stats.kstwo.isf(0.001, 8000)
        assert abs(times.mean() - law.mean) < 3.5 * stats.sem(times)
        assert abs(np.median(times) - law.quantile(0.5)) <= 1


@pytest.mark.parametrize("model", MODELS[::2], ids=str)
def test_refining_the_grid_converges_within_the_stated_error(model):
    default, finer, finest = (solve(model, [9.3], refine=refine)[0] for refine in (1, 2, 4))
    assert abs(finer.mean - finest.mean) < abs(default.mean - finest.mean) < default.mean_error
    assert default.mean_error < 0.003 * default.mean


@pytest.mark.parametrize(
    "model",
    [Model("brw", 0.3), Model("gbrw", 0.3, delayed=False), Model("bbm", 1, jump=2)],
    ids=str,
)
def test_the_fitted_speed_tends_to_the_theory(model):
    near, far, c1 = (
        np.array([10, 15, 22, 30]),
        np.array([100, 150, 220, 300]),
        front_constants(model)[0],
    )
    means = np.array([law.mean for law in solve(model, [*near, *far])])
    misses = [abs(fit_speed(q, m)[0] / c1 - 1) for q, m in ((near, means[:4]), (far, means[4:]))]
    assert misses[1] < min(0.002, misses[0] / 3)
    assert np.polyfit(np.log(far), means[4:] - far / c1, 1)[0] == pytest.approx(
        log_coefficient(model), rel=0.15
    )


def test_uncorrelated_bcrw_is_the_brw():
    (directed,), (radial,) = (solve(Model(name, 0.2, beta=0), [15]) for name in ("bcrw", "brw"))
    assert (directed.mean, directed.sd) == pytest.approx((radial.mean, radial.sd), rel=1e-3)


def test_a_lone_mortal_walker_matches_plain_sampling():
    rng = np.random.default_rng(0)
    place, hits = np.tile([2.5, 0, 0], (400_000, 1)), []
    while len(place := place[rng.random(len(place)) > 0.1]):
        place = place + rng.normal(0, 3**-0.5, place.shape)
        inside = (place**2).sum(axis=1) < 1
        hits.append(inside.sum())
        place = place[~inside]
    (law,) = solve(Model("gbrw", 0, 0.1), [2.5])
    assert law.arrival == pytest.approx(sum(hits) / 400_000, rel=0.02)
    assert law.mean == pytest.approx(
        np.average(np.arange(1, len(hits) + 1), weights=hits), rel=0.02
    )


def test_a_start_on_a_node_has_four_chances_to_survive():
    model = Model("brw", 0.1, 0.05)
    arm = 0.05 + 0.95 * extinction_probability(model)
    assert iterate(model, np.array([40.0]), from_node=True)[0].arrival == pytest.approx(
        1 - arm**4, abs=1e-4
    )


@pytest.mark.parametrize(
    ("model", "distance", "message"),
    [
        (Model("brw", 0, 0), 5, "critical"),
        (Model("brw", 0.002009, 0.004), 50, "critical"),
        (Model("brw", 0.01, 0.9), 400, "subcritical"),
        (Model("bcrw", 0.1, beta=0.999999), 50, "too fine"),
        (Model("gbrw", 0.1), 900_000, "too wide"),
        (Model("gbrw", 0.1), 1, "radius"),
    ],
)
def test_what_cannot_be_solved_says_why(model, distance, message):
    with pytest.raises(PolypathError, match=message):
        solve(model, [distance])


def test_the_time_step_makes_the_bbm_about_two_steps_early():
    model = Model("bbm", 0.95, jump=3**0.5)
    early = solve(model, [4])[0].mean - simulate(model, 4, 20_000, purge=None).mean()
    assert 0.15 < early < 0.27
