"""The walker kernel: purge, branch, jump, test for a hit.

Link walkers, on their one step along a cross-link, always come after the free ones in the crowd.
Where a walker's fate depends on its past, it carries a clock instead, and any order will do.

With isotropic jumps in space, a ball's purge and its hits depend only on a walker's distance from
it, and so does the law of the next distance. Then that one number is followed in place of three.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from polypath.base.jit import helper, inline, kernel
from polypath.base.lanes import WIDTH, bits, floats, lane_numbers, load, ones, sqrt, store, where
from polypath.branching.crowd import (
    CLOCK,
    LAST_X,
    LAST_Y,
    LAST_Z,
    PARENT,
    RANK,
    SPARE,
    X,
    Y,
    Z,
    copy_marked,
    extremes,
    kill,
    present,
    purge,
    repeat,
)
from polypath.branching.draws import (
    directions,
    draw,
    exponential,
    heights,
    normals,
    sphere,
    toss,
    under,
)

SPHERE, GAUSSIAN, CORRELATED = range(3)
GOING, HIT, EXTINCT, CROWDED = range(4)
FREE, COUNT, AGE, WORK, WINNER = range(5)  # what is known of a tree
PASSED = 30  # half-widths of a rod: a tree that is wholly this far past it does not come back
NOBODY = -1
MAX_GROWTH = 3  # walkers that one can become in a step
BRIDGE_REACH = 6  # step sizes; a walker that ends farther from the target did not touch it
TINY_SQUARE = 1e-30  # keeps a direction of no length from dividing by zero
TIE_BREAK = 2.0**-34  # takes a random int32 to within an eighth of a step


class Rules(NamedTuple):
    """A model as the kernel wants it. Lengths are scaled so that the target is a unit ball."""

    jumps: int
    dimension: int
    sizes: tuple[float, float, float]  # of a jump by axis; for a Gaussian one, of a coordinate
    beta: float
    death: float
    branching: float  # given that the walker lives, and has waited
    wait: int  # steps from one branching until the next can come; 0 if there are no clocks
    overdue: float  # the chance to branch in any step after that one
    children: int  # of a branching, besides the parent
    delay: int  # steps along a cross-link
    bridged: bool  # whether a walker can touch the target in mid-step
    forward: bool  # whether purging keeps the greatest x, and not those nearest the origin
    purge_above: int
    purge_to: int
    traced: bool
    radial: bool  # whether a walker's distance from the ball is all that matters of it
    rows: int  # of the crowd, that are in use


@inline
def lowest(number: int) -> int:
    """The place of the lowest bit that is set."""
    return ones((number & -number) - 1)


@inline
def persist(crowd: NDArray, first: int, x: Any, y: Any, z: Any, beta: float) -> tuple[Any, ...]:
    """Turn random directions into correlated ones (the paper's Eq. 2)."""
    rest = np.sqrt(1 - beta * beta)
    x = beta * load(crowd[LAST_X], first) + rest * x
    y = beta * load(crowd[LAST_Y], first) + rest * y
    z = beta * load(crowd[LAST_Z], first) + rest * z
    scale = 1 / sqrt(x * x + y * y + z * z + TINY_SQUARE)
    store(crowd[LAST_X], first, scale * x)
    store(crowd[LAST_Y], first, scale * y)
    store(crowd[LAST_Z], first, scale * z)
    return scale * x, scale * y, scale * z


@inline
def met_on_the_way(x: Any, y: Any, z: Any, after: Any, rules: Rules, words: NDArray) -> Any:
    """Which Brownian walkers touched the target on their way to the squared distance `after`."""
    sx, sy, sz = rules.sizes
    before = x * x + y * y + z * z
    gaps = (sqrt(before) - 1) * (sqrt(after) - 1)
    # The variance of a step along the radius, times the squared radius.
    radial = sx * sx * x * x + sy * sy * y * y + sz * sz * z * z
    return exponential(draw(words)) * radial > 2 * gaps * before


@helper
def jump_all(crowd: NDArray, count: int, rules: Rules, words: NDArray) -> int:
    """Move every walker, and return one that has hit the ball, or NOBODY."""
    sx, sy, sz = rules.sizes
    winner = NOBODY
    close = (1 + BRIDGE_REACH * max(sx, sy, sz)) ** 2 if rules.bridged else 1.0
    for first in range(0, count, WIDTH):
        if rules.jumps != GAUSSIAN:
            dx, dy, dz = directions(words, rules.dimension)
            if rules.jumps == CORRELATED:
                dx, dy, dz = persist(crowd, first, dx, dy, dz, rules.beta)
        else:
            dx, dy = normals(words)
            dz = load(crowd[SPARE], 0)
            if not first & WIDTH:  # normals come in pairs, so every second vector leaves one over
                dz, spare = normals(words)
                store(crowd[SPARE], 0, spare)
        old_x, old_y, old_z = load(crowd[X], first), load(crowd[Y], first), load(crowd[Z], first)
        x, y, z = old_x + sx * dx, old_y + sy * dy, old_z + sz * dz
        store(crowd[X], first, x)
        store(crowd[Y], first, y)
        store(crowd[Z], first, z)
        squared = x * x + y * y + z * z
        if bits(squared < close) & present(first, count) and not rules.forward:
            hits = bits(squared < 1)
            if rules.bridged:
                hits |= bits(met_on_the_way(old_x, old_y, old_z, squared, rules, words))
            hits &= present(first, count)
            if hits:
                winner = first + lowest(hits)
    return winner


@inline
def move_flat(crowd: NDArray, first: int, dx: Any, dy: Any, rules: Rules) -> None:
    """Move a vector of walkers along x and y."""
    sx, sy, _ = rules.sizes
    store(crowd[X], first, load(crowd[X], first) + sx * dx)
    store(crowd[Y], first, load(crowd[Y], first) + sy * dy)


@helper
def jump_flat(crowd: NDArray, count: int, rules: Rules, words: NDArray) -> None:
    """`jump_all` for independent jumps where z does not matter, as for a rod. It draws the same
    numbers. Each kind of jump has its own loop, from which the compiler drops the work on z."""
    if rules.jumps == SPHERE:
        for first in range(0, count, WIDTH):
            dx, dy, _ = sphere(words)
            move_flat(crowd, first, dx, dy, rules)
    else:
        for first in range(0, count, WIDTH):
            dx, dy = normals(words)
            move_flat(crowd, first, dx, dy, rules)
            if not first & WIDTH:
                normals(words)  # those of z


@inline
def move_radially(
    crowd: NDArray, first: int, count: int, along: Any, across: Any, rules: Rules, words: NDArray
) -> int:
    """Move a vector of walkers by `along` the radius, and by the root of `across` at right angles
    to it. Return the bits of those that hit."""
    size = rules.sizes[0]
    before = load(crowd[X], first)
    after = sqrt((before + size * along) * (before + size * along) + size * size * across)
    store(crowd[X], first, after)
    if rules.traced:
        store(crowd[Y], first, size * along)
        store(crowd[Z], first, size * sqrt(across))
    if not bits(after < (1 + BRIDGE_REACH * size if rules.bridged else 1)):
        return 0
    hits = bits(after < 1) & present(first, count)
    if rules.bridged and bits(after < 1 + BRIDGE_REACH * size) & present(first, count):
        met = exponential(draw(words)) * (size * size) > 2 * (before - 1) * (after - 1)
        hits |= bits(met) & present(first, count)
    return hits


@helper
def jump_radially(crowd: NDArray, count: int, rules: Rules, words: NDArray) -> int:
    """`jump_all` where only the distance from the ball matters. X is that distance, and for a
    trace, Y and Z are the last jump's parts along the radius and across it."""
    winner = NOBODY
    for first in range(0, count, 2 * WIDTH):
        if rules.jumps == GAUSSIAN:
            a, b = normals(words)
            across_a, across_b = 2 * exponential(draw(words)), 2 * exponential(draw(words))
        else:
            random = draw(words)
            a, b = heights(random), heights(random << 16)
            across_a, across_b = 1 - a * a, 1 - b * b
        hits = move_radially(crowd, first, count, a, across_a, rules, words)
        hits |= move_radially(crowd, first + WIDTH, count, b, across_b, rules, words) << WIDTH
        if hits:
            winner = first + lowest(hits)
    return winner


@helper
def breed(
    crowd: NDArray, marks: NDArray, free: int, count: int, rules: Rules, words: NDArray
) -> tuple[int, int]:
    """Split links into arms, let walkers die, and let free ones branch; return the new counts."""
    count = repeat(crowd, rules.rows, free, count)
    free, settled = kill(crowd, rules.rows, free, count, rules.death, words)
    toss(marks, free, rules.branching, words)
    count = copy_marked(crowd, rules.rows, marks, free, settled)
    if rules.children == 2:
        count = repeat(crowd, rules.rows, settled, count)
    return (settled if rules.delay else count), count


@helper
def breed_by_clock(crowd: NDArray, marks: NDArray, count: int, rules: Rules, words: NDArray) -> int:
    """`breed` for walkers with clocks; return the new count. A free walker's clock counts the
    steps since it branched, and a link's is minus the steps that it has left."""
    clocks = crowd[CLOCK]
    for first in range(0, count, WIDTH):
        age = load(clocks, first)
        marks[first // WIDTH] = bits(age == -1)
        store(clocks, first, where(age < 0, age + 1, age))
    count = copy_marked(crowd, rules.rows, marks, count, count)
    settled = kill(crowd, rules.rows, count, count, rules.death, words)[1]
    for first in range(0, settled, WIDTH):
        age = load(clocks, first)
        random = draw(words)
        due = (age == rules.wait) & under(random, rules.branching)
        due |= (age > rules.wait) & under(random, rules.overdue)
        marks[first // WIDTH] = bits(due)
        store(clocks, first, where(due, 1, where(age < 0, age, age + 1)))
    count = copy_marked(crowd, rules.rows, marks, settled, settled)
    if rules.children == 2:
        count = repeat(crowd, rules.rows, settled, count)
    for first in range(settled, count, WIDTH):
        store(clocks, first, -rules.delay if rules.delay else 1)
    return count


@helper
def rank(crowd: NDArray, count: int, rules: Rules, words: NDArray) -> int:
    """The row that orders a purge: the distance, or forward the lag behind the leader.
    On a lattice, ties are broken at random."""
    if rules.radial:
        return X
    top = extremes(crowd[X], count)[1] + rules.sizes[0] if rules.forward else 0
    tied = rules.dimension == 1 and rules.jumps == SPHERE
    for first in range(0, count, WIDTH):
        x, y, z = load(crowd[X], first), load(crowd[Y], first), load(crowd[Z], first)
        order = top - x if rules.forward else sqrt(x * x + y * y + z * z)
        if tied:
            order += rules.sizes[0] * TIE_BREAK * floats(draw(words))
        store(crowd[RANK], first, order)
    return RANK


@helper
def note_hits(crowd: NDArray, count: int, centres: NDArray, ages: NDArray, age: int) -> int:
    """Write the age beside each rod that is hit for the first time, and say how the tree stands.

    A forward purge does not look at the rods, so one tree serves them all. It can also carry the
    whole tree past a rod. That tree never arrives, and counts as extinct.
    """
    rear, top = extremes(crowd[X], count)
    status = HIT
    for k in range(len(centres)):
        if not ages[k] and top > centres[k] - 1:
            for first in range(0, count, WIDTH):
                x, y = load(crowd[X], first) - centres[k], load(crowd[Y], first)
                if bits(x * x + y * y < 1) & present(first, count):
                    ages[k] = age
        if not ages[k]:
            if rear >= centres[k] + PASSED:
                return EXTINCT
            status = GOING
    return status


@helper
def plant(crowd: NDArray, rules: Rules, centres: NDArray, ages: NDArray, words: NDArray) -> None:
    """Start a tree: one walker, heading anywhere."""
    for k in range(len(ages)):
        ages[k] = 0
    for row in Y, Z, CLOCK:
        store(crowd[row], 0, 0)
    if rules.forward:
        start = 0.0
    elif rules.radial:
        start = centres[0]
    else:
        start = -centres[0]
    store(crowd[X], 0, start)
    x, y, z = directions(words, rules.dimension)
    store(crowd[LAST_X], 0, x)
    store(crowd[LAST_Y], 0, y)
    store(crowd[LAST_Z], 0, z)


@kernel
def advance(  # noqa: C901
    crowd: NDArray,
    marks: NDArray,
    rules: Rules,
    centres: NDArray,
    ages: NDArray,
    words: NDArray,
    tree: NDArray,
    steps: int,
) -> int:
    """Grow a tree for up to `steps` steps, and say how it stands.

    A tree with no walkers is started anew. `centres` are the targets' distances, and `ages` get
    the steps to each. A forward tree starts at the origin and has any number of them; any other
    has one, which is put at the origin. WORK counts the walker steps spent.
    """
    free = tree[FREE]
    count = tree[COUNT]
    age = tree[AGE]
    status = GOING
    leaves_out_z = rules.dimension == 3 and rules.rows == Y + 1  # the rows end with y
    if count == 0:
        free = count = np.intp(1)  # a bare literal would compile the helpers a second time
        age = np.intp(0)
        plant(crowd, rules, centres, ages, words)
    for _ in range(steps):
        if rules.traced:
            for first in range(0, count, WIDTH):
                store(crowd, PARENT * crowd.shape[1] + first, floats(lane_numbers() + first))
        if count > rules.purge_above:
            by = rank(crowd, count, rules, words)
            free, count = purge(crowd, rules.rows, by, marks, free, count, rules.purge_to)
        if MAX_GROWTH * count + 2 * WIDTH > crowd.shape[1]:
            status = CROWDED
            break
        if rules.wait:
            free = count = breed_by_clock(crowd, marks, count, rules, words)
        else:
            free, count = breed(crowd, marks, free, count, rules, words)
        age += 1
        tree[WORK] += count + 2 * WIDTH
        if rules.radial:
            tree[WINNER] = jump_radially(crowd, count, rules, words)
        elif leaves_out_z:
            jump_flat(crowd, count, rules, words)
            tree[WINNER] = NOBODY
        else:
            tree[WINNER] = jump_all(crowd, count, rules, words)
        if count == 0:
            status = EXTINCT
        elif tree[WINNER] != NOBODY:
            status = HIT
            ages[0] = age
        elif rules.forward and len(centres):
            status = note_hits(crowd, count, centres, ages, age)
        if status != GOING:
            break
    tree[FREE] = free
    tree[COUNT] = 0 if status == EXTINCT else count
    tree[AGE] = age
    return status
