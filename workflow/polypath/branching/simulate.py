"""First-passage times and farthest reaches, by simulation."""

import threading
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from numpy.typing import ArrayLike, NDArray

from polypath.base.arguments import check_number, checked, number_list, refusal
from polypath.base.errors import check_threads, require
from polypath.base.jit import Progress, in_chunks
from polypath.branching.forest import Forest
from polypath.branching.leaps import LeapingForest, can_leap
from polypath.branching.model import Model, check_model, check_steps
from polypath.branching.rules import Purge

PURGE = (9000, 3000)
MAX_PATHS = 10**8
CHUNK = 5  # trees that a thread grows between reports of progress


def checked_purge(purge: object) -> Purge:
    """A caller's purge as a pair of numbers, or None."""
    if purge is None:
        return None
    wanted = f"None or two numbers, such as {PURGE}"
    is_pair = isinstance(purge, tuple | list | np.ndarray) and np.shape(purge) == (2,)
    require(is_pair, refusal("purge", wanted, purge))
    above, keep = number_list("purge", purge)
    return int(above), int(keep)


def path_seeds(seed: int, paths: int) -> NDArray:
    """A seed for each path, so that neither threads nor the number of paths change any one."""
    check_number("seed", seed, whole=True)
    check_number("paths", paths, whole=True)
    require(seed >= 0, f"the seed must not be negative, not {seed}")
    require(1 <= paths <= MAX_PATHS, f"paths must be from 1 to {MAX_PATHS:,}, not {paths}")
    return np.random.default_rng(seed).integers(2**64, size=paths, dtype=np.uint64)


def each_tree(
    plant: Callable[[], Forest],
    measure: Callable[[Forest, np.uint64], ArrayLike],
    seeds: NDArray,
    threads: int,
    progress: Progress | None = None,
) -> NDArray:
    """A measurement for each seed, with a forest for each thread."""
    check_threads(threads)
    require(progress is None or callable(progress), refusal("progress", "a function", progress))
    scratch = threading.local()

    def work(chunk: slice) -> NDArray:
        if not hasattr(scratch, "forest"):
            scratch.forest = plant()
        return np.array([measure(scratch.forest, seed) for seed in seeds[chunk]])

    return np.concatenate(list(in_chunks(work, len(seeds), CHUNK, threads, progress)))


@checked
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
    """Sample the first-passage time to a target, given that the tree gets there.

    Parameters
    ----------
    model : Model
        The process and its target.
    distance : float
        From the start to the target's centre, in sigma.
    paths : int, default 1000
        How many trees to grow.
    seed : int, default 0
        The seed of the random numbers. More paths with the same seed begin with the same ones.
    purge : (int, int) or None, default (9000, 3000)
        A tree with more walkers than the first number is cut to the second: to those nearest the
        target, as in the paper, or for a rod to those of greatest x. That slows the front over
        long distances; None keeps every walker.
    threads : int, default 1
        How many threads to use. The results do not depend on it.
    progress : callable, optional
        It is called with the number of paths that have just been done.

    Returns
    -------
    ndarray
        A time for each tree, in steps, which stands for a path's length in bonds.

    Examples
    --------
    >>> times = polypath.simulate(polypath.Model("brw", 0.1), 10, paths=200)
    >>> times.shape, round(times.mean(), -1).item()
    ((200,), 60.0)
    """
    check_model(model)
    plant = partial(Forest, model, [distance], checked_purge(purge))
    return each_tree(plant, passage_times, path_seeds(seed, paths), threads, progress)[:, 0]


def passage_times(forest: Forest, seed: np.uint64) -> NDArray:
    """One tree's time to each target, by its own kind of forest."""
    return forest.passage_times(seed)


def simulate_distances(
    model: Model, distances: Sequence[float], paths: int, seed: int, purge: Purge, threads: int
) -> NDArray:
    """Times by path and distance. One tree serves all rods; a ball's purge needs one for each.

    A BBM leaps if it can. That is not the stepped tree of `simulate`, which `trace` can follow.
    """
    plants: list[Callable[[], Forest]]
    if model.target == "rod":
        plants = [partial(Forest, model, distances, purge)]
    elif can_leap(model):
        plants = [partial(LeapingForest, model, distance, purge) for distance in distances]
    else:
        plants = [partial(Forest, model, [distance], purge) for distance in distances]
    seeds = path_seeds(seed, paths)
    return np.hstack([each_tree(plant, passage_times, seeds, threads) for plant in plants])


@checked
def simulate_reach(
    model: Model,
    steps: int,
    paths: int = 1000,
    *,
    seed: int = 0,
    purge: Purge = PURGE,
    threads: int = 1,
    progress: Progress | None = None,
) -> NDArray:
    """Sample the greatest x of any walker after so many steps, given that one lives.

    This is the paper's M_n.

    Parameters
    ----------
    model : Model
        The process. Its target plays no part.
    steps : int
        The tree's age; for bbm and dbbm, a time.
    paths : int, default 1000
        How many trees to grow.
    seed : int, default 0
        The seed of the random numbers. More paths with the same seed begin with the same ones.
    purge : (int, int) or None, default (9000, 3000)
        A tree with more walkers than the first number is cut to the second, which are those of
        greatest x. None keeps every walker.
    threads : int, default 1
        How many threads to use. The results do not depend on it.
    progress : callable, optional
        It is called with the number of paths that have just been done.

    Returns
    -------
    ndarray
        A reach for each tree, in sigma.

    Examples
    --------
    >>> reaches = polypath.simulate_reach(polypath.Model("brw", 0.1), 40, paths=200)
    >>> round(reaches.mean(), -1).item()
    10.0
    """
    check_model(model)
    check_steps(steps)
    plant = partial(Forest, model, [], checked_purge(purge))
    measure = partial(Forest.reach, time=steps)
    return each_tree(plant, measure, path_seeds(seed, paths), threads, progress)
