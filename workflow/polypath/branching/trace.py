"""The winning path of a simulated tree, and the branches that leave it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from polypath.base.errors import require
from polypath.branching import walkers
from polypath.branching.forest import Forest
from polypath.branching.model import Model
from polypath.branching.rules import Purge
from polypath.branching.simulate import PURGE, path_seeds

MAX_HISTORY = 100_000_000  # walker steps kept, at 16 bytes each
KEPT_ROWS = [row // walkers.TILE for row in (walkers.X, walkers.Y, walkers.Z, walkers.PARENT)]


@dataclass(frozen=True, eq=False)
class Trace:
    """Positions step by step, from the origin towards (distance, 0, 0)."""

    time: float
    path: NDArray
    branches: list[NDArray]  # each starts on the path


def record(forest: Forest, seed: np.uint64) -> tuple[list[NDArray], int]:
    """For each step, rows of x, y, z and the parent's slot a step before; and the winner's slot."""
    root = np.array([[-forest.centres[0], 0, 0, 0]], np.float32)
    history, kept = [root], 0
    for status in forest.grow(seed, 1):
        rows = forest.rows()
        history.append(rows[:, KEPT_ROWS])
        kept += len(rows)
        require(kept <= MAX_HISTORY, f"the tree to {forest.goal} is too big to trace")
        if status == walkers.EXTINCT:
            history, kept = [root], 0
    return history, int(rows[:, walkers.RANGE // walkers.TILE].argmin())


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


def trace(
    model: Model, distance: float, *, seed: int = 0, purge: Purge = PURGE, branch_steps: int = 30
) -> Trace:
    """The first path of `simulate` with this seed, and up to `branch_steps` of each side branch."""
    require(model.target == "ball", "only a path to a ball can be traced: a rod has no end in z")
    forest = Forest(model, [distance], purge, traced=True)
    history, winner = record(forest, path_seeds(seed, 1)[0])
    line = ancestry(history, len(history) - 1, winner, 0)

    def positions(slots: list[int], since: int) -> NDArray:
        points = [history[step][slot, :3] for step, slot in enumerate(slots, since)]
        return (
            np.array(points, float) + np.array([np.float32(forest.centres[0]), 0, 0])
        ) * forest.units

    branches = [
        positions(side_branch(history, step, int(sibling), branch_steps), step - 1)
        for step in range(1, len(line) if branch_steps > 0 else 0)
        for sibling in np.flatnonzero(history[step][:, 3] == line[step - 1])
        if sibling != line[step]
    ]
    return Trace((len(line) - 1) * forest.time_step, positions(line, 0), branches)


def genealogy(model: Model, steps: int, seed: int) -> list[tuple[NDArray, int]]:
    """A small surviving tree: for each step, every walker's parent, and how many are free."""
    forest = Forest(model, [1e5], PURGE, traced=True)
    generations: list[tuple[NDArray, int]] = []
    for status in forest.grow(path_seeds(seed, 1)[0], 1):
        parents = forest.rows()[:, walkers.PARENT // walkers.TILE].astype(int)
        generations.append((parents, int(forest.tree[0])))
        if status == walkers.EXTINCT:
            generations.clear()
        if len(generations) == steps:
            break
    return generations
