"""The BBM in space with no time step: a walker moves only when it splits, or all are purged.

When walkers split does not depend on where they are, and a Brownian walker can cover any time in
one leap. Whether a leap touched the ball on its way, and when, is drawn afterwards from the law
of its bridge. So the work goes with the number of splits, and the only bias is the purge's.

A walker is its distance from the centre of a unit ball, and the time at which it was there. Time
is measured by the variance that it gives a coordinate.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from polypath.base.errors import require
from polypath.base.jit import helper, inline, kernel
from polypath.base.lanes import WIDTH, bits, floats, lane_numbers, load, sqrt, store
from polypath.branching.crowd import POOL, SPARE, X, present, purge
from polypath.branching.draws import draw, exponential, normals, seeded
from polypath.branching.forest import MAX_WORK, USE_EXACT, Forest
from polypath.branching.model import Model
from polypath.branching.rules import MAX_WALKERS, Purge
from polypath.branching.walkers import MAX_GROWTH, lowest

# Rows of the crowd. MOVED is by walker, and the others are scratch for one vector of leaps.
MOVED, WAIT, START, END, BEFORE, AFTER, ALONG, ACROSS = range(X + 1, POOL)
PURGED_ROWS = X + 1  # a purge follows a catching up, when only the distance is left to keep
NO_TOUCH = 1e30  # a time later than any; the kernels assume that no number is infinite
BEST_LUCK = 22  # above any exponential that 31 random bits can give
WORD_BITS = np.uint64(32)


@inline
def one_exponential(scratch: NDArray, words: NDArray) -> float:
    """A single standard exponential."""
    store(scratch, 0, exponential(draw(words)))
    return float(scratch[0])


@inline
def bridge_touches(start: Any, end: Any, variance: Any, luck: Any) -> Any:
    """Whether a Brownian bridge touches a level that its ends are so far above.
    `luck` is a standard exponential."""
    return 2 * start * end <= variance * luck


@helper
def first_touch(
    start: float, end: float, variance: float, scratch: NDArray, words: NDArray
) -> float:
    """The share of its time at which a Brownian bridge first touches a level, given that it does.

    `start` and `end` are its ends' distances from the level. The time before the touch over the
    time after it is inverse Gaussian, and is drawn by Michael, Schucany and Haas's two roots.
    """
    store(scratch, 0, normals(words)[0])
    noise = variance * scratch[0] ** 2
    early = (2 * start / (math.sqrt(noise) + math.sqrt(noise + 4 * start * end))) ** 2
    luck = math.exp(-one_exponential(scratch, words))
    if luck * (start + end * early) <= start:
        return early / (1 + early)
    return start**2 / (start**2 + end**2 * early)


@helper
def touch_share(
    before: float, after: float, variance: float, scratch: NDArray, words: NDArray
) -> float:
    """The share of a leap at which it first touched the ball, or NO_TOUCH.

    Between its ends, the distance from the centre is a Brownian bridge that avoids zero. So plain
    bridges are drawn until one either misses the ball, or touches it and then avoids zero. The
    caller has drawn the first, and found that it touches.
    """
    while True:
        share = first_touch(before - 1, abs(after - 1), variance, scratch, words)
        if not bridge_touches(1, after, variance * (1 - share), one_exponential(scratch, words)):
            return share
        if not bridge_touches(before - 1, after - 1, variance, one_exponential(scratch, words)):
            return NO_TOUCH


@inline
def earliest_touch(crowd: NDArray, leaps: int, touch: float, words: NDArray) -> float:
    """The first touch so far, after the vector of leaps in the scratch rows, whose bits are set."""
    before = load(crowd[BEFORE], 0)
    after = load(crowd[AFTER], 0)
    variance = load(crowd[END], 0) - load(crowd[START], 0)
    if not leaps & bits(bridge_touches(before - 1, after - 1, variance, BEST_LUCK)):
        return touch
    touching = bridge_touches(before - 1, after - 1, variance, exponential(draw(words)))
    leaps &= bits(touching & (before > 1))  # one that starts inside was not the first
    while leaps:
        lane = lowest(leaps)
        leaps &= leaps - 1
        start = crowd[START, lane]
        span = crowd[END, lane] - start
        if start < touch:
            share = touch_share(crowd[BEFORE, lane], crowd[AFTER, lane], span, crowd[SPARE], words)
            if share < NO_TOUCH:
                touch = min(touch, start + share * span)
    return touch


@inline
def leap(variance: Any, vector: int, spare: NDArray, words: NDArray) -> tuple[Any, Any]:
    """Brownian moves: their parts along the radius, and the squares of their parts across it.
    Normals come in pairs, so a round's even vectors leave one over for the next."""
    if vector % 2:
        normal = load(spare, 0)
    else:
        normal, other = normals(words)
        store(spare, 0, other)
    variance = max(variance, 0)  # unused lanes hold rubbish
    return sqrt(variance) * normal, 2 * variance * exponential(draw(words))


@helper
def split_until(
    crowd: NDArray, picks: NDArray, count: int, goal: int, rate: float, words: NDArray
) -> tuple[float, float]:
    """Let walkers split, one at a time from time 0, until there are `goal` of them.
    Return the time of the last split, and that of the first touch by a walker that split.

    A walker may split twice within one vector of splits, so what reads or writes a walker goes
    lane by lane. The rest is done for the vector at once.
    """
    distances = crowd[X]
    moved = crowd[MOVED]
    now = 0.0
    touch = NO_TOUCH
    for vector, first in enumerate(range(count, goal, WIDTH)):
        splits = min(WIDTH, goal - first)
        store(crowd[WAIT], 0, exponential(draw(words)) / (rate * floats(lane_numbers() + first)))
        store(picks, 0, draw(words))
        for lane in range(splits):
            child = np.uint64(first + lane)
            parent = np.uint64(picks[lane]) * child >> WORD_BITS
            picks[lane] = parent
            now += crowd[WAIT, lane]
            crowd[START, lane] = moved[parent]
            crowd[END, lane] = now
            moved[parent] = moved[child] = now
        variance = load(crowd[END], 0) - load(crowd[START], 0)
        along, across = leap(variance, vector, crowd[POOL], words)
        store(crowd[ALONG], 0, along)
        store(crowd[ACROSS], 0, across)
        for lane in range(splits):
            child = np.uint64(first + lane)
            parent = picks[lane]
            crowd[BEFORE, lane] = distances[parent]
            outward = distances[parent] + crowd[ALONG, lane]
            after = np.sqrt(outward * outward + crowd[ACROSS, lane])
            crowd[AFTER, lane] = after
            distances[parent] = distances[child] = after
        touch = earliest_touch(crowd, present(first, goal), touch, words)
    return now, touch


@helper
def catch_up(crowd: NDArray, count: int, now: float, touch: float, words: NDArray) -> float:
    """Move every walker to the present, which becomes time 0. Return the first touch so far."""
    store(crowd[END], 0, now)
    for first in range(0, count, WIDTH):
        start = load(crowd[MOVED], first)
        before = load(crowd[X], first)
        along, across = leap(now - start, first // WIDTH, crowd[POOL], words)
        after = sqrt((before + along) * (before + along) + across)
        store(crowd[X], first, after)
        store(crowd[MOVED], first, 0)
        store(crowd[START], 0, start)
        store(crowd[BEFORE], 0, before)
        store(crowd[AFTER], 0, after)
        touch = earliest_touch(crowd, present(first, count), touch, words)
    return touch


@kernel
def passage_variance(
    crowd: NDArray,
    marks: NDArray,
    distance: float,
    rate: float,
    purge_above: int,
    purge_to: int,
    words: NDArray,
) -> float:
    """When a tree first touches the ball, or NO_TOUCH if that takes too much work or memory."""
    crowd[X, 0] = distance
    crowd[MOVED, 0] = 0
    count: Any = np.intp(1)  # a bare literal would compile the helpers a second time
    elapsed = 0.0
    work = 0
    picks = np.empty(WIDTH, np.uint32)
    while work < MAX_WORK and count <= MAX_WALKERS:
        goal = min(MAX_GROWTH * count, purge_above + 1)  # a touch shows by the end of its round
        now, touch = split_until(crowd, picks, count, goal, rate, words)
        touch = catch_up(crowd, goal, now, touch, words)
        if touch < NO_TOUCH:
            return elapsed + touch
        elapsed += now
        work += goal + WIDTH
        count = goal
        if count > purge_above:
            count = purge(crowd, np.intp(PURGED_ROWS), np.intp(X), marks, count, count, purge_to)[1]
    return NO_TOUCH


def can_leap(model: Model) -> bool:
    """Whether a model is a BBM whose walkers' distances from the ball are all that matters."""
    isotropic = model.dimension == 3 and len(set(model.scales)) == 1
    return model.name == "bbm" and model.brownian and isotropic


class LeapingForest(Forest):
    """Trees of such a model, which seek the ball at one distance."""

    def __init__(self, model: Model, distance: float, purge: Purge) -> None:
        super().__init__(model, [distance], purge)
        self.model = model
        self.variance_per_time = (model.spread * model.scales[0] / model.radius) ** 2

    def passage_times(self, seed: np.uint64) -> NDArray:
        """The time of the first touch, rounded up to the times at which the exact law is given."""
        model = self.model
        self.words[:] = seeded(seed)
        variance = passage_variance(
            self.crowd,
            self.marks,
            self.centres[0],
            model.kappa / self.variance_per_time,
            self.rules.purge_above,
            self.rules.purge_to,
            self.words,
        )
        require(
            variance < NO_TOUCH,
            f"gave up on {self.goal}: the tree grew too large or too old; {USE_EXACT}",
        )
        steps = math.ceil(variance / self.variance_per_time / model.time_step)
        return np.array([steps * model.time_step])
