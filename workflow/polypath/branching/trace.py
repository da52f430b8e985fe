"""The winning path of a simulated tree, and the branches that leave it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from polypath.base.errors import require
from polypath.branching import walkers
from polypath.branching.crowd import PARENT, X, Y, Z
from polypath.branching.forest import Forest
from polypath.branching.model import Model
from polypath.branching.rules import Purge
from polypath.branching.simulate import PURGE, path_seeds

MAX_HISTORY = 100_000_000  # walker steps kept, at 16 bytes each


@dataclass(frozen=True, eq=False)
class Trace:
    """Positions step by step, from the origin towards (distance, 0, 0)."""

    time: float
    path: NDArray
    branches: list[NDArray]  # each starts on the path


def record(forest: Forest, seed: np.uint64) -> tuple[list[NDArray], int]:
    """For each step, rows of X, Y, Z and the parent's slot a step before; and the winner's slot."""
    root = np.zeros((1, 4), np.float32)
    history, kept = [root], 0
    for status in forest.grow(seed, 1):
        history.append(forest.living()[[X, Y, Z, PARENT]].T)
        kept += len(history[-1])
        require(kept <= MAX_HISTORY, f"the tree to {forest.goal} is too big to trace")
        if status == walkers.EXTINCT:
            history, kept = [root], 0
    return history, int(forest.tree[walkers.WINNER])


def ancestry(history: list[NDArray], step: int, slot: int, since: int) -> list[int]:
    """The slots of a walker and its forebears, from step `since` to `step`."""
    slots = [slot]
    for generation in history[step:since:-1]:
        slots.append(int(generation[slots[-1], 3]))
    return slots[::-1]


def side_branch(history: list[NDArray], step: int, slot: int, limit: int) -> list[int]:
    """One of the longest lines that descend from a walker, from its parent on."""
    family, last = np.array([slot]), step
    for generation in history[step + 1 : step + limit]:
        children = np.flatnonzero(np.isin(generation[:, 3].astype(int), family, kind="table"))
        if not len(children):
            break
        family, last = children, last + 1
    return ancestry(history, last, int(family[0]), step - 1)


def unfolded(point: NDArray, steps: NDArray, rng: np.random.Generator) -> NDArray:
    """A line in space from a radial one, whose steps are rows of the distance after a jump and
    its parts along and across the radius. The direction across never mattered, and is drawn now."""
    points = []
    for (distance, along, across), noise in zip(steps, rng.normal(size=steps.shape), strict=True):
        outward = point / np.linalg.norm(point)
        aside = noise - (noise @ outward) * outward
        point = point + along * outward + across * aside / np.linalg.norm(aside)
        points.append(point := point * distance / np.linalg.norm(point))
    return np.reshape(points, (-1, 3))


def trace(
    model: Model, distance: float, *, seed: int = 0, purge: Purge = PURGE, branch_steps: int = 30
) -> Trace:
    """The first path of `simulate` with this seed, and up to `branch_steps` of each side branch."""
    require(model.target == "ball", "only a path to a ball can be traced: a rod has no end in z")
    forest = Forest(model, [distance], purge, traced=True)
    history, winner = record(forest, path_seeds(seed, 1)[0])
    line = ancestry(history, len(history) - 1, winner, 0)

    rng, target = np.random.default_rng([seed, 1]), np.array([np.float32(forest.centres[0]), 0, 0])

    def positions(slots: list[int], since: int, start: NDArray) -> NDArray:
        rows = np.array([history[step][slot, :3] for step, slot in enumerate(slots, since)], float)
        return np.vstack(
            [start, unfolded(start, rows[1:], rng) if forest.rules.radial else rows[1:]]
        )

    path = positions(line, 0, -target)
    branches = [
        positions(side_branch(history, step, int(sibling), branch_steps), step - 1, path[step - 1])
        for step in range(1, len(line) if branch_steps > 0 else 0)
        for sibling in np.flatnonzero(history[step][:, 3] == line[step - 1])
        if sibling != line[step]
    ]
    path, *branches = ((points + target) * forest.units for points in (path, *branches))
    return Trace((len(line) - 1) * forest.time_step, path, branches)


def genealogy(model: Model, steps: int, seed: int) -> list[tuple[NDArray, int]]:
    """A small surviving tree: for each step, every walker's parent, and how many are free."""
    forest = Forest(model, [1e5], PURGE, traced=True)
    generations: list[tuple[NDArray, int]] = []
    for status in forest.grow(path_seeds(seed, 1)[0], 1):
        parents = forest.living()[PARENT].astype(int)
        generations.append((parents, int(forest.tree[walkers.FREE])))
        if status == walkers.EXTINCT:
            generations.clear()
        if len(generations) == steps:
            break
    return generations
