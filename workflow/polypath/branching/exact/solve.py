"""The exact law: choosing a grid, iterating until the tail is spent, and stating the error."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from polypath.base.errors import PolypathError, require
from polypath.branching.exact import radial
from polypath.branching.exact.law import Law
from polypath.branching.model import JUMPS, Model, check_distance
from polypath.branching.theory import growth_rate

TAIL = 1e-8  # share of the arrivals left beyond the horizon
MARGIN = 10  # decay lengths of the front between the farthest distance and the grid's edge
MAX_WORK = 2e11  # multiply-adds in one pass: about a minute
MAX_STATES = 600_000
UNDERFLOW = 1e-200
Chances = Iterator[tuple[NDArray, NDArray]]


class Grid(Protocol):
    """Where a walker can be, and what one jump does to a hit chance."""

    radii: NDArray
    nothing: NDArray

    def after_jump(self, chance: NDArray) -> NDArray: ...
    def at_start(self, chance: NDArray) -> NDArray: ...


def either(first: NDArray, second: NDArray) -> NDArray:
    """The chance of one or both of two independent hits, without losing small ones."""
    return first + second - first * second


def hit_chances(model: Model, grid: Grid, from_node: bool) -> Chances:
    """Radii, and the chance of a hit within 1, 2, ... steps from each.

    The tree starts as one free walker, or `from_node`: both ways along a chain, and over a link.
    """
    kappa, nu = model.kappa, model.death
    free = link = grid.nothing
    while True:
        onward = grid.after_jump(free)
        aside = grid.after_jump(link) if model.delayed else either(onward, onward)
        free = (1 - kappa - nu) * onward + kappa * either(onward, aside)
        link = either((1 - nu) * onward, (1 - nu) * onward)
        yield grid.radii, grid.at_start(either(link, aside) if from_node else free)


def discretise(model: Model, farthest: float, level: int, from_node: bool) -> tuple[Chances, float]:
    """The iteration on a grid `level` times the coarsest, and the work that each step takes."""
    growth = abs(growth_rate(model))
    require(growth > 1e-9, "the tree neither grows nor shrinks (critical), so it has no mean time")
    extent = farthest + MARGIN * model.spread * max(1, growth**-0.5) + 2 * model.jump
    if JUMPS[model.name] == "correlated":
        from polypath.branching.exact import directed  # scipy.sparse is slow to import

        cells = directed.cells_per_sigma(model) // 2 * level
        angles = directed.angles(model, cells)
        check_grid(extent * cells * angles if angles <= 400 else math.inf)
        grid = directed.Directed(model, extent, cells)
        return hit_chances(model, grid, from_node), grid.nothing.size * (200 + angles)
    cells = radial.cells_per_sigma(model) // 2 * level
    check_grid(extent * cells)
    taps = 2 * radial.GAUSSIAN_REACH * model.spread * math.sqrt(model.time_step) * cells
    cost = extent * cells * (50 + taps) * (level if model.continuous else 2)
    if model.continuous:
        return radial.fisher_kpp(model, extent, cells, level), cost
    return hit_chances(model, radial.Radial(model, extent, cells), from_node), cost


def check_grid(states: float) -> None:
    """Refuse a grid that would not fit in about 1 GB."""
    advice = "come nearer, or move kappa from its critical value, beta from 1 or jump from 0"
    require(states <= MAX_STATES, f"the exact law needs too fine or too wide a grid: {advice}")


def sample(radii: NDArray, chance: NDArray, distances: NDArray) -> NDArray:
    """Chances at the distances, interpolated in their logarithm."""
    right = np.searchsorted(radii, distances)
    share = (distances - radii[right - 1]) / (radii[right] - radii[right - 1])
    return chance[right - 1] ** (1 - share) * chance[right] ** share


def spent(history: list[NDArray], span: int) -> bool:
    """Whether the gains over the last two spans are falling, and leave next to nothing."""
    now, gain = history[-1], history[-1] - history[-1 - span]
    before = history[-1 - span] - history[-1 - 2 * span]
    falling = (gain < before) & (gain**2 <= TAIL * now * (before - gain)) & (gain <= 1e-3 * now)
    return bool(((now > 0) & (falling | (gain <= 1e-13 * now))).all())


def iterate(model: Model, distances: NDArray, level: int = 2, from_node: bool = False) -> list[Law]:
    """The laws on one grid."""
    chances, cost = discretise(model, float(distances.max()), level, from_node)
    growth, budget = growth_rate(model), int(MAX_WORK / (cost + 2e5))
    gave_up = PolypathError(
        f"the exact law to distance {distances.max():g} needs over {budget:,} steps; "
        f"come nearer, or move kappa {model.kappa:g} from its critical value"
    )
    crossing = distances.max() / model.spread / math.sqrt(2 * abs(growth))
    if (crossing + 10 / abs(growth)) / model.time_step > budget:
        raise gave_up
    history, span = [np.zeros(len(distances))], 10
    for step, (radii, chance) in enumerate(chances, 1):
        history.append(sample(radii, chance, distances))
        if step % span == 0 and step > span and spent(history, span):
            break
        if growth < 0 and growth * step < math.log(radial.NEGLIGIBLE):
            break
        if step > budget:
            raise gave_up
    require(
        history[-1].min() > UNDERFLOW,
        f"the tree is subcritical: its chance to reach {distances.max():g} is under {UNDERFLOW}",
    )
    gains = np.diff(np.maximum.accumulate(history), axis=0).T
    times = np.arange(1, len(history)) / round(1 / model.time_step)
    return [
        Law(float(distance), times, gain / gain.sum(), min(1.0, float(gain.sum())))
        for distance, gain in zip(distances, gains, strict=True)
    ]


def solve(model: Model, distances: Sequence[float], *, refine: int = 1) -> list[Law]:
    """The first-passage law at each distance, from one solve, with no sampling and no purging.

    `refine` makes the grid that many times finer than the one chosen for the model.
    """
    require(len(distances), "give at least one distance")
    require(refine >= 1, f"refine must be at least 1, not {refine}")
    for distance in distances:
        check_distance(distance)
    fine = iterate(model, np.asarray(distances, float), 2 * refine)
    coarse = iterate(model, np.asarray(distances, float), refine)
    return [
        replace(law, mean_error=abs(law.mean - rough.mean), sd_error=abs(law.sd - rough.sd))
        for law, rough in zip(fine, coarse, strict=True)
    ]
