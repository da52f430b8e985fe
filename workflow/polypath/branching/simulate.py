"""First-passage times by simulation."""

import math
import threading
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from polypath.base.errors import PolypathError, require
from polypath.base.jit import Progress, aligned_zeros, in_chunks
from polypath.branching import walkers
from polypath.branching.model import JUMPS, Model, check_distance
from polypath.branching.theory import growth_rate

Purge = tuple[int, int] | None
PURGE = (9000, 3000)
MAX_WALKERS = 4_000_000
MAX_WORK = 3e9  # walker steps for one path: some ten seconds
MAX_RESTARTS = 100_000
MAX_PATHS = 10**8
JUMP_CODES = {
    "sphere": walkers.SPHERE,
    "gaussian": walkers.GAUSSIAN,
    "correlated": walkers.CORRELATED,
}
USE_EXACT = "use the exact law instead (--exact)"


def kernel_rules(model: Model, purge: Purge, traced: bool) -> walkers.Rules:
    """Translate a model for the kernel. A bbm step matches the true growth, exp(kappa dt)."""
    above, to = purge or (2**62, 0)
    sound = purge is None or 1 <= to <= above <= MAX_WALKERS
    require(sound, f"purging must keep from 1 to {above} walkers, and start by {MAX_WALKERS:,}")
    gaussian, delayed = JUMPS[model.name] == "gaussian", model.delayed and not model.continuous
    branching = model.kappa / (1 - model.death)
    return walkers.Rules(
        jumps=JUMP_CODES[JUMPS[model.name]],
        size=model.spread * math.sqrt(model.time_step) if gaussian else float(model.jump),
        beta=float(model.beta),
        death=float(model.death),
        branching=math.expm1(model.kappa * model.time_step) if model.continuous else branching,
        children=1 if delayed or model.continuous else 2,
        delayed=bool(delayed),
        bridged=model.continuous,
        purge_above=int(above),
        purge_to=int(to),
        traced=traced,
    )


class Forest:
    """Working memory in which trees are grown, one after another."""

    def __init__(self, model: Model, distance: float, purge: Purge, traced: bool = False) -> None:
        check_distance(distance)
        require(
            growth_rate(model) > 0,
            f"with kappa {model.kappa:g} and nu {model.death:g} the tree does not grow "
            f"(subcritical), so almost none arrives; {USE_EXACT}",
        )
        self.rules, self.distance = kernel_rules(model, purge, traced), float(distance)
        slots = 3 * (purge[0] if purge else MAX_WALKERS) // walkers.TILE + 3
        self.chosen = np.zeros(slots * walkers.TILE, np.int32)
        self.block = aligned_zeros(len(self.chosen) * walkers.ROWS, np.float32)
        self.words = aligned_zeros(walkers.GENERATOR_WORDS, np.uint32)
        self.tree = np.zeros(4, np.int64)

    def grow(self, seed: np.uint64, stride: int) -> Iterator[int]:
        """Grow trees until one hits, yielding the kernel's status every `stride` steps."""
        status, restarts = walkers.GOING, 0
        walkers.seed_lanes(self.words, seed)
        self.tree[:] = 0
        while status != walkers.HIT:
            status = walkers.advance(
                self.block, self.chosen, self.rules, self.distance, self.words, self.tree, stride
            )
            restarts += status == walkers.EXTINCT
            if status == walkers.CROWDED:
                raise PolypathError(
                    f"without purging, the tree passed {MAX_WALKERS:,} walkers before it "
                    f"reached distance {self.distance:g}; {USE_EXACT}"
                )
            if self.tree[3] > MAX_WORK or restarts > MAX_RESTARTS:
                raise PolypathError(
                    f"gave up on distance {self.distance:g}: no hit in {self.tree[3]:,} walker "
                    f"steps and {restarts:,} extinct trees; raise kappa, come nearer or {USE_EXACT}"
                )
            yield status

    def rows(self) -> NDArray:
        """The living walkers, one to a row, with the kernel's rows as columns."""
        count = int(self.tree[1])
        tiles = self.block.reshape(-1, walkers.ROWS, walkers.TILE)[: count // walkers.TILE + 1]
        return tiles.transpose(0, 2, 1).reshape(-1, walkers.ROWS)[:count]

    def passage_steps(self, seed: np.uint64) -> int:
        """The age of the first tree that hits."""
        for _ in self.grow(seed, 2000):
            pass
        return int(self.tree[2])


def path_seeds(seed: int, paths: int) -> NDArray:
    """A seed for each path, so that neither threads nor the number of paths change any one."""
    require(seed >= 0, f"the seed must not be negative, not {seed}")
    require(1 <= paths <= MAX_PATHS, f"paths must be from 1 to {MAX_PATHS:,}, not {paths}")
    return np.random.default_rng(seed).integers(2**64, size=paths, dtype=np.uint64)


def simulate(
    model: Model,
    distance: float,
    paths: int = 1000,
    *,
    seed: int = 0,
    purge: Purge = PURGE,
    threads: int = 1,
    progress: Progress | None = None,
) -> NDArray:
    """First-passage times to the unit ball at this distance, given that the tree gets there.

    With `purge=(above, keep)`, a tree of more than `above` walkers is cut to the `keep` nearest
    the target, as in the paper. That slows the front over long distances; None turns it off.
    """
    seeds, scratch = path_seeds(seed, paths), threading.local()

    def work(chunk: slice) -> list[int]:
        if not hasattr(scratch, "forest"):
            scratch.forest = Forest(model, distance, purge)
        return [scratch.forest.passage_steps(path_seed) for path_seed in seeds[chunk]]

    return np.concatenate(list(in_chunks(work, paths, 5, threads, progress))) * model.time_step
