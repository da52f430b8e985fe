"""Dimensions, targets, anisotropy, even spacing, the reach and the other BBMs."""

import json
import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from polypath import Model, PolypathError, simulate, simulate_reach, solve, solve_reach, trace
from polypath.branching import crowd, theory
from polypath.branching.forest import Forest
from polypath.branching.simulate import simulate_distances
from polypath.cli.main import main


def slow_tree(model, rng, purge=None, key=None):
    """The walkers' places after each step, one walker at a time and straight from the manual."""
    d = model.dimension

    def gap():
        whole, rest = divmod(1 / model.kappa, 1)
        return whole + (rng.random() < rest)

    def jump():
        step = rng.normal(size=d)
        step /= math.sqrt(d) if model.name == "gbrw" else math.hypot(*step)
        return model.jump * step * model.anisotropy[:d]

    walkers = [(np.zeros(d), gap())]  # a place, and the steps to the next node or None on a link
    while walkers:
        if purge and len(walkers) > purge[0]:
            walkers = sorted(walkers, key=lambda walker: key(walker[0]) + 1e-6 * rng.random())[
                : purge[1]
            ]
        moving = []
        for place, left in walkers:
            if left is None:
                moving += [(place, gap()) for _ in range(2) if rng.random() >= model.death]
            elif (fate := rng.random()) >= model.death:
                if left == 0 if model.spacing == "even" else fate >= 1 - model.kappa:
                    moving += [(place, gap()), (place, None)]
                else:
                    moving.append((place, left))
        walkers = [(place + jump(), left and left - 1) for place, left in moving]
        yield np.array([place for place, _ in walkers]).reshape(-1, d)


def slow_time(model, distance, purge, rng):
    centre, rod = distance * np.eye(model.dimension)[0], model.target == "rod"
    key = (lambda place: -place[0]) if rod else (lambda place: math.dist(place, centre))
    while True:
        for time, places in enumerate(slow_tree(model, rng, purge, key), 1):
            squares = (places - centre) ** 2
            inside = squares @ [1, 2, 0] < 4 if rod else squares.sum(axis=1) < model.radius**2
            if inside.any():
                return time
            if rod and len(places) and places[:, 0].min() > distance + 8:
                break


@pytest.mark.parametrize(
    "model",
    [
        Model("brw", 0.4, 0.05, anisotropy=(1.6, 0.7, 0.4), radius=1.5),
        Model("gbrw", 0.3, 0.05, dimension=2, spacing="even", anisotropy=(1.3, 2)),
        Model("brw", 0.3, 0.05, 0.65, dimension=1),
        Model("brw", 0.4, 0.05, 1.3, target="rod"),
    ],
    ids=["anisotropic", "even", "lattice", "rod"],
)
def test_the_kernel_agrees_with_its_slow_twin(model):
    rng = np.random.default_rng(0)
    slow = [slow_time(model, 8, (18, 6), rng) for _ in range(400)]
    fast = simulate(model, 8, 8000, purge=(18, 6))
    assert stats.ks_2samp(slow, fast).pvalue > 0.002
    assert abs(np.mean(slow) - fast.mean()) < 3.5 * stats.sem(slow)


def test_the_reach_agrees_with_its_slow_twin():
    model, rng, slow = (
        Model("brw", 0.3, 0.1, dimension=2, anisotropy=(2, 1)),
        np.random.default_rng(0),
        [],
    )
    for _ in range(1500):
        *_, (_, places) = zip(range(6), slow_tree(model, rng), strict=False)
        slow += [places[:, 0].max()] if len(places) else []
    (law,) = solve_reach(model, [6])
    assert abs(np.mean(slow) - law.mean) < 3.5 * stats.sem(slow)
    assert stats.binomtest(len(slow), 1500, law.survival).pvalue > 0.002


KINDS = {
    **{
        f"{name} {d}d": Model(name, 0.3, 0.05, 0.9, dimension=d)
        for name in ("brw", "gbrw")
        for d in (1, 2)
    },
    "radius": Model("brw", 0.3, radius=2.5),
    "stretched": Model("gbrw", 0.3, anisotropy=(1.5, 1.5, 1.5), radius=0.7),
    "even": Model("brw", 0.25, 0.05, spacing="even"),
    "even, between whole gaps": Model("gbrw", 0.3, 0.05, dimension=2, spacing="even"),
    "even, classical": Model("brw", 0.22, 0.02, delayed=False, spacing="even"),
    "plain": Model("bbm", 0.6, jump=1.5, plain_step=0.25),
    "plain 2d": Model("bbm", 0.6, jump=1.5, dimension=2, plain_step=0.1),
}
BROWNIAN = {
    **{f"bbm {d}d": Model("bbm", 0.3, dimension=d) for d in (1, 2)},
    "dbbm": Model("dbbm", 0.3, 0.05, 2),
    "dbbm 1d": Model("dbbm", 0.3, 0.05, dimension=1),
    "small target": Model("bbm", 0.2, jump=3, radius=0.6),
}


def assert_same_moments(sample, law, slack=0.0):
    assert abs(sample.mean() - law.mean) < 3.5 * stats.sem(sample) + slack
    assert sample.std() == pytest.approx(law.sd, rel=0.05)


@pytest.mark.parametrize("kind", [*KINDS, *BROWNIAN, "bcrw"])
def test_simulated_times_have_the_exact_law(kind):
    model = (KINDS | BROWNIAN).get(kind, Model("bcrw", 0.3, spacing="even", radius=1.5))
    sample = simulate(model, 4.3, 10_000, purge=None)
    assert_same_moments(sample, solve(model, [4.3])[0], 0.15 * model.brownian)


@pytest.mark.parametrize("kind", [*KINDS, *BROWNIAN])
def test_simulated_reaches_have_the_exact_law(kind):
    model = (KINDS | BROWNIAN)[kind]
    sample = simulate_reach(model, 9, 10_000, purge=None)
    assert_same_moments(sample, solve_reach(model, [9])[0], 0.05 * model.brownian)


def test_a_lone_brownian_walker_arrives_as_the_textbook_says():
    from scipy.special import k0

    rate = math.sqrt(2 * 0.2)  # of decay, for a walker of unit diffusivity that dies at 0.2
    chances = math.exp(-2 * rate), k0(3 * rate) / k0(rate), math.exp(-2 * rate) / 3
    for d, chance in enumerate(chances, 1):
        (law,) = solve(Model("dbbm", 0, 0.2, math.sqrt(d), dimension=d), [3])
        assert law.arrival == pytest.approx(chance, rel=0.004)


def test_a_small_target_in_the_plane_is_solved_within_the_stated_error():
    model = Model("bbm", 0.5, jump=2**0.5, dimension=2, radius=0.25)
    (law,), (finer,) = solve(model, [2]), solve(model, [2], refine=2)
    assert abs(law.mean - finer.mean) < law.mean_error < 0.006


def test_single_steps_on_a_line_are_counted_exactly():
    (law,) = solve(
        Model("brw", 0, 0.5, 0.1, dimension=1, radius=0.1), [0.3]
    )  # only site 3 is inside
    assert law.arrival == pytest.approx((2 - math.sqrt(3)) ** 3)
    assert law.quantile(1e-9) == 3
    (reach,) = solve_reach(Model("brw", 0, 0, dimension=1), [4])
    assert (reach.mean, reach.sd) == pytest.approx((0, 2), abs=1e-12)


def test_the_unit_of_length_changes_no_time():
    small, large = Model("brw", 0.3, jump=1.25), Model("brw", 0.3, jump=5, radius=4)
    assert solve(small, [10])[0].mean == solve(large, [40])[0].mean
    assert np.array_equal(simulate(small, 10, 50), simulate(large, 40, 50))
    assert np.allclose(4 * trace(small, 10).path, trace(large, 40).path)


def test_an_anisotropic_bridge_agrees_with_fine_plain_steps():
    model = Model("bbm", 0.3, jump=1.5, anisotropy=(1.4, 0.6, 0.6))
    bridged, fine = (simulate(m, 3, 3000) for m in (model, replace(model, plain_step=0.004)))
    assert bridged.mean() == pytest.approx(fine.mean(), rel=0.07)


def test_one_tree_serves_all_rods():
    model = Model("bcrw", 0.2, target="rod")
    together = simulate_distances(model, [6, 8, 20], 60, 5, (9000, 3000), 2)
    for times, distance in zip(together.T, (6, 8, 20), strict=True):
        assert np.array_equal(times, simulate(model, distance, 60, seed=5))


def test_theorem_1_in_each_dimension():
    x = np.array([40, 60, 90, 135])
    models = (Model("bbm", 1, jump=math.sqrt(d), dimension=d) for d in (1, 2, 3))
    excess = [[law.mean for law in solve(model, x)] - x / math.sqrt(2) for model in models]
    terms = np.transpose([np.log(x), np.ones(4), x**-0.5])
    fitted = np.linalg.lstsq(terms, np.transpose(excess))[0][0]
    assert fitted == pytest.approx([0.75, 1, 1.25], abs=0.1)  # so near, the fit is still low
    assert np.diff(fitted) == pytest.approx([0.25, 0.25], abs=0.02)


@pytest.mark.parametrize("kind", [*KINDS, "dbbm"])
def test_the_reach_advances_as_the_theory_says(kind):
    model = (KINDS | BROWNIAN)[kind]
    early, late = solve_reach(model, [50, 100] if model.continuous else [200, 400])
    gain = theory.front_constants(model)[0] * early.steps
    gain += theory.reach_log_coefficient(model) * math.log(2)
    assert late.mean - early.mean == pytest.approx(gain, rel=0.008)


def test_the_delayed_bbm_grows_at_nearly_its_implied_rate():
    model = Model("dbbm", 0.1)
    assert theory.growth_rate(model) == pytest.approx(theory.implied_bbm(model).kappa, rel=0.005)


@pytest.mark.parametrize(
    "fields",
    [{"anisotropy": (2, 1, 1)}, {"target": "rod"}, {"name": "bcrw", "dimension": 2}],
    ids=str,
)
def test_what_has_no_exact_law_can_be_simulated(fields):
    model = Model(**{"name": "brw", "kappa": 0.3} | fields)
    with pytest.raises(PolypathError, match=r"no exact law.*simulate"):
        solve(model, [9])
    assert simulate(model, 9, 20).min() >= 4


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"dimension": 4}, "dimension"),
        ({"radius": math.nan}, "radius"),
        ({"radius": 30}, "exceed the target's radius, 30"),
        ({"anisotropy": (1, 1)}, "anisotropy"),
        ({"anisotropy": (1, 0, 1)}, "anisotropy"),
        ({"spacing": "odd"}, "spacing"),
        ({"name": "bbm", "spacing": "even"}, "even spacing"),
        ({"name": "bbm", "nu": 0.1}, "dbbm has it"),
        ({"name": "bcrw", "dimension": 1, "beta": 0.8}, "never turns"),
        ({"dimension": 1, "jump": 6}, "never land"),
        ({"dimension": 2, "target": "rod"}, "rod"),
        ({"plain_step": 0.1}, "only bbm"),
    ],
)
def test_impossible_requests_say_why(fields, message):
    for run in simulate, lambda model, distance: solve(model, [distance]):
        with pytest.raises(PolypathError, match=message):
            run(Model(**{"name": "brw", "kappa": 0.1} | fields), 21)


def test_the_command_takes_each_setting(capsys):
    def fpt(words):
        main(["fpt", "--model", "gbrw", "--kappa", "0.25", "--json", *words.split()])
        return json.loads(capsys.readouterr().out)

    model = Model("gbrw", 0.25, dimension=2, spacing="even")
    timed = fpt("--dimension 2 --spacing even --radius 2 --distance 9 --exact")
    assert timed["mean"] == solve(replace(model, radius=2), [9])[0].mean
    reach = fpt("--dimension 2 --spacing even --anisotropy 2,1,1 --steps 9 --exact")
    assert reach["mean"] == pytest.approx(2 * solve_reach(model, [9])[0].mean)
    assert fpt("--steps 9 --paths 7")["max"] == simulate_reach(Model("gbrw", 0.25), 9, 7).max()


@pytest.mark.parametrize("name", ["brw", "gbrw"])
def test_leaving_out_z_changes_no_time_to_a_rod(name):
    model = Model(name, 0.2, jump=1.3, target="rod")
    flat = Forest(model, [8, 15], (300, 100))
    with_z = Forest(model, [8, 15], (300, 100))
    with_z.rules = with_z.rules._replace(rows=crowd.Z + 1)
    for seed in np.arange(10, dtype=np.uint64):
        assert np.array_equal(flat.passage_times(seed), with_z.passage_times(seed))
