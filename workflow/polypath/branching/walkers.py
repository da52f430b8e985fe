"""The walker kernel: branch, jump, test for a hit, purge.

Walkers live in float32 tiles, one row for each coordinate, in a flat block. Inner loops then
are short, with a constant length and constant offsets, which is what LLVM vectorises. Each lane
of a tile has its own xoshiro128+ generator. Births and deaths are rare, so we skip from one
to the next.
Link walkers, on their one step along a cross-link, always come after the free ones. Where a
walker's fate depends on its past, it carries a clock instead, and the order does not matter.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numpy.typing import NDArray

from polypath.base.jit import helper, inline, intrinsic, kernel

TILE = 64
X, Y, Z, RANGE, LAST_X, LAST_Y, LAST_Z, PARENT, CLOCK = range(0, 9 * TILE, TILE)
ROWS = 9
# The generator is one block of words: four rows of state, then rows of bits and of floats.
BITS, STEP, GENERATOR_WORDS = 4 * TILE, 7 * TILE, 10 * TILE
PAIRS = 3 * TILE // 2  # of normals, for one tile's jumps
SPHERE, GAUSSIAN, CORRELATED = range(3)
PLACE, HEADING, EVERYTHING = range(3)  # how much of a walker is in use
GOING, HIT, EXTINCT, CROWDED = range(4)
PASSED = 30  # half-widths of a rod: a tree that is wholly this far past it does not come back
F, I, U, W = np.float32, np.int32, np.uint64, np.uint32  # noqa: E741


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


@inline
def width(rules: Rules) -> int:
    """The rows that a copy must carry."""
    if rules.traced or rules.wait:
        return EVERYTHING
    return HEADING if rules.jumps == CORRELATED else PLACE


@inline
def at(walker: int) -> np.uint64:
    """Where a walker's X is in the block."""
    return U(walker) // U(TILE) * U(ROWS * TILE) + U(walker) % U(TILE)


@kernel
def seed_lanes(words: NDArray, seed: np.uint64) -> None:
    """Fill the generator's state from SplitMix64."""
    for i in range(BITS):
        z = U(seed) + U(i + 1) * U(0x9E3779B97F4A7C15)
        z = (z ^ (z >> U(30))) * U(0xBF58476D1CE4E5B9)
        z = (z ^ (z >> U(27))) * U(0x94D049BB133111EB)
        words[i] = W((z ^ (z >> U(31))) >> U(32))


@inline
def rotate(x: np.uint32, by: int) -> np.uint32:
    """Rotate left."""
    return W(W(x << W(by)) | W(x >> W(32 - by)))


@inline
def draw_bits(words: NDArray, rows: int) -> None:
    """Step every lane of xoshiro128+ (Blackman and Vigna), into some rows of bits."""
    for j in range(TILE):
        a, b, c, d = words[j], words[TILE + j], words[2 * TILE + j], words[3 * TILE + j]
        for row in range(rows):
            words[BITS + row * TILE + j] = W(a + d)
            c, d = W(c ^ a), W(d ^ b)
            a, b, c, d = W(a ^ d), W(b ^ c), W(c ^ W(b << W(9))), rotate(d, 11)
        words[j], words[TILE + j], words[2 * TILE + j], words[3 * TILE + j] = a, b, c, d


@intrinsic
def prefetch(_: Any, block: Any, index: Any) -> Any:
    """Ask for a cache line ahead of its use."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> None:
        data = context.make_array(signature.args[0])(context, builder, args[0]).data
        address, word = builder.gep(data, [args[1]]), ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [address.type, word, word, word])
        function = builder.module.declare_intrinsic("llvm.prefetch.p0", (), kind)
        builder.call(function, [address, word(0), word(3), word(1)])

    return types.void(block, types.uint64), generate


@inline
def get(words: NDArray, index: int) -> np.float32:
    """A word as a float."""
    return W(words[index]).view(F)


@inline
def put(words: NDArray, index: int, value: np.float32) -> None:
    """Store a float in a word."""
    words[index] = F(value).view(W)


@inline
def exponential(bits: np.uint32) -> np.float32:
    """Minus the log of a uniform, from the float's exponent and a series for its mantissa."""
    raw = I(F(I(W(bits >> W(1)) | W(1))).view(I) - I(0x3F3504F3))
    mantissa = I(I(raw & I(0x7FFFFF)) + I(0x3F3504F3)).view(F)
    s = (mantissa - F(1)) / (mantissa + F(1))
    series = s * (F(2) + s * s * (F(2 / 3) + s * s * (F(2 / 5) + s * s * F(2 / 7))))
    return abs(F(I(I(31) - I(raw >> I(23)))) * F(math.log(2)) - series)


@inline
def circle(bits: np.uint32) -> tuple[np.float32, np.float32]:
    """A uniform point on the unit circle, by doubling an angle where Taylor's series is good."""
    h = F(I(bits)) * F(math.pi / 2**32)
    q = h * h
    s = h * (F(1) + q * (F(-1 / 6) + q * (F(1 / 120) + q * (F(-1 / 5040) + q * F(1 / 362880)))))
    c = F(1 / 24) + q * (F(-1 / 720) + q * (F(1 / 40320) + q * F(-1 / 3628800)))
    c = F(1) + q * (F(-1 / 2) + q * c)
    return c * c - s * s, F(2) * s * c


@helper
def draw_sphere(words: NDArray) -> None:
    """Unit vectors into the STEP rows. Height and angle take 16 bits each, at mid-interval."""
    draw_bits(words, 1)
    for j in range(TILE):
        bits = words[BITS + j]
        height = F(I(W(bits & W(0xFFFF0000)) | W(0x8000))) * F(2.0**-31)
        c, s = circle(W(W(bits << W(16)) | W(0x8000)))
        radius = np.sqrt(F(1) - height * height)
        put(words, STEP + X + j, height)
        put(words, STEP + Y + j, radius * c)
        put(words, STEP + Z + j, radius * s)


@helper
def draw_directions(words: NDArray, dimension: int) -> None:
    """Unit vectors into the STEP rows, in space, in the plane or on the line."""
    if dimension == 3:
        draw_sphere(words)
        return
    draw_bits(words, 1)
    for j in range(TILE):
        c, s = circle(words[BITS + j])
        put(words, STEP + X + j, c if dimension == 2 else F(1) - F(2) * F(I(words[BITS + j]) < 0))
        put(words, STEP + Y + j, s if dimension == 2 else F(0))
        put(words, STEP + Z + j, F(0))


@helper
def draw_normals(words: NDArray) -> None:
    """Standard normals into the STEP rows, in pairs by Box and Muller's method."""
    draw_bits(words, 3)
    for j in range(PAIRS):
        put(words, BITS + j, F(2) * exponential(words[BITS + j]))
    for j in range(PAIRS):
        radius = np.sqrt(get(words, BITS + j))
        c, s = circle(words[BITS + PAIRS + j])
        put(words, STEP + j, radius * c)
        put(words, STEP + PAIRS + j, radius * s)


@inline
def persist(block: NDArray, base: np.uint64, words: NDArray, beta: np.float32) -> None:
    """Turn a tile's random directions into correlated ones (the paper's Eq. 2)."""
    rest = np.sqrt(F(1) - beta * beta)
    for j in range(TILE):
        i = base + U(j)
        x = beta * block[i + U(LAST_X)] + rest * get(words, STEP + X + j)
        y = beta * block[i + U(LAST_Y)] + rest * get(words, STEP + Y + j)
        z = beta * block[i + U(LAST_Z)] + rest * get(words, STEP + Z + j)
        scale = F(1) / np.sqrt(x * x + y * y + z * z + F(1e-30))
        x, y, z = scale * x, scale * y, scale * z
        block[i + U(LAST_X)], block[i + U(LAST_Y)], block[i + U(LAST_Z)] = x, y, z
        put(words, STEP + X + j, x)
        put(words, STEP + Y + j, y)
        put(words, STEP + Z + j, z)


@helper
def bridge(block: NDArray, base: np.uint64, words: NDArray, rules: Rules) -> None:
    """Put in range each Brownian walker of a tile that met the target between its step's ends."""
    sx, sy, sz = F(rules.sizes[0]), F(rules.sizes[1]), F(rules.sizes[2])
    draw_bits(words, 1)
    for j in range(TILE):
        i = base + U(j)
        x = block[i + U(X)] - sx * get(words, STEP + X + j)
        y = block[i + U(Y)] - sy * get(words, STEP + Y + j)
        z = block[i + U(Z)] - sz * get(words, STEP + Z + j)
        squared = x * x + y * y + z * z
        gaps = (np.sqrt(squared) - F(1)) * (np.sqrt(block[i + U(RANGE)]) - F(1))
        # The variance of a step along the radius, times the squared radius.
        radial = sx * sx * x * x + sy * sy * y * y + sz * sz * z * z
        met = exponential(words[BITS + j]) * radial > F(2) * gaps * squared
        block[i + U(RANGE)] *= F(not met)


@helper
def jump_all(block: NDArray, count: int, rules: Rules, words: NDArray) -> bool:
    """Move every walker, note its squared distance, and say if any has hit.

    The spare slots of the last tile move too, and are then put out of range.
    """
    sx, sy, sz, hit = F(rules.sizes[0]), F(rules.sizes[1]), F(rules.sizes[2]), False
    close = F((1 + 6 * max(rules.sizes)) ** 2 if rules.bridged else 1)
    for first in range(0, count, TILE):
        base, near = U(first) * U(ROWS), I(0)
        for line in range(0, RANGE + TILE, 16):  # the tile arrives while its jumps are drawn
            prefetch(block, base + U(line))
        if rules.jumps == GAUSSIAN:
            draw_normals(words)
        elif rules.dimension == 3:
            draw_sphere(words)
        else:
            draw_directions(words, rules.dimension)
        if rules.jumps == CORRELATED:
            persist(block, base, words, F(rules.beta))
        for j in range(TILE):
            i = base + U(j)
            x = block[i + U(X)] + sx * get(words, STEP + X + j)
            y = block[i + U(Y)] + sy * get(words, STEP + Y + j)
            z = block[i + U(Z)] + sz * get(words, STEP + Z + j)
            squared = x * x + y * y + z * z
            block[i + U(X)], block[i + U(Y)], block[i + U(Z)] = x, y, z
            block[i + U(RANGE)] = squared
            near = I(near + I(squared < close))
        if near and rules.bridged:
            bridge(block, base, words, rules)
        for j in range(min(TILE, count - first) if near else 0):
            hit |= block[base + U(RANGE + j)] < 1
    for spare in range(count, -(-count // TILE) * TILE):
        block[at(spare) + U(RANGE)] = F(3e38)
    return hit


@helper
def count_within(block: NDArray, count: int, limit: np.float32) -> int:
    """Walkers whose squared distance is under the limit. Spare slots must be out of range."""
    total = I(0)
    for first in range(0, count, TILE):
        base = U(first) * U(ROWS) + U(RANGE)
        for j in range(TILE):
            total = I(total + I(block[base + U(j)] < limit))
    return int(total)


@inline
def copy(block: NDArray, source: int, target: int, wide: int) -> None:
    """Copy a walker. Most walks use no row past Z."""
    i, j = at(source), at(target)
    block[j + U(X)], block[j + U(Y)] = block[i + U(X)], block[i + U(Y)]
    block[j + U(Z)] = block[i + U(Z)]
    if wide != PLACE:
        for row in (LAST_X, LAST_Y, LAST_Z):
            block[j + U(row)] = block[i + U(row)]
        if wide == EVERYTHING:
            for row in (PARENT, CLOCK):
                block[j + U(row)] = block[i + U(row)]


@helper
def choose(count: int, chance: float, words: NDArray, chosen: NDArray) -> int:
    """Pick each of `count` walkers with this chance, by geometric gaps; list them in order."""
    if chance <= 0:
        return 0
    scale = F(-1 / math.log1p(-chance)) if chance < 1 else F(0)
    found, walker = 0, -1
    while True:
        draw_bits(words, 1)
        for j in range(TILE):
            gap = exponential(words[BITS + j]) * scale
            chosen[U(found + j)] = I(min(gap, F(2**30)))
        for _ in range(TILE):
            walker += chosen[U(found)] + 1
            if walker >= count:
                return found
            chosen[U(found)] = walker
            found += 1


@helper
def purge(
    block: NDArray, free: int, count: int, keep: int, wide: int, kept: NDArray
) -> tuple[int, int]:
    """Keep the walkers of least RANGE, in order; return the new free and total counts."""
    low, high, below = F(0), F(1), 0
    for walker in range(0, count, TILE):
        high = max(high, block[at(walker) + U(RANGE)])
    while count_within(block, count, high) < keep:
        high *= F(2)
    above = count_within(block, count, high)
    rounds = 0
    while above > keep:  # interpolate, with a halving now and then to be sure of progress
        rounds += 1
        share = F((keep - below) / (above - below)) if rounds % 3 != 1 else F(0.5)
        middle = low + share * (high - low)
        if not low < middle < high:
            middle = (low + high) / F(2)
            if not low < middle < high:
                break
        inside = count_within(block, count, middle)
        if inside >= keep:
            high, above = middle, inside
        else:
            low, below = middle, inside
    total = 0
    for first in range(0, count, TILE):
        base = U(first) * U(ROWS) + U(RANGE)
        for j in range(TILE):
            kept[U(total)] = first + j
            total += block[base + U(j)] < high
    for slot in range(total):
        copy(block, kept[U(slot)], slot, wide)
    still_free = total
    while still_free and kept[still_free - 1] >= free:
        still_free -= 1
    return still_free, total


@helper
def breed(
    block: NDArray, free: int, count: int, rules: Rules, words: NDArray, chosen: NDArray
) -> tuple[int, int]:
    """Split links into arms, let walkers die, and let free ones branch; return the new counts."""
    wide, links = width(rules), count - free
    for link in range(free, count):
        copy(block, link, link + links, wide)
    count += links
    for k in range(choose(count, rules.death, words, chosen) - 1, -1, -1):
        hole = chosen[k]
        if hole < free:
            free -= 1
            copy(block, free, hole, wide)
            hole = free
        count -= 1
        copy(block, count, hole, wide)
    settled, parents = count, choose(free, rules.branching, words, chosen)
    for _ in range(rules.children):
        for k in range(parents):
            copy(block, chosen[U(k)], count + k, wide)
        count += parents
    return (settled if rules.delay else count), count


@helper
def breed_by_clock(
    block: NDArray, count: int, rules: Rules, words: NDArray, chosen: NDArray
) -> int:
    """`breed` for walkers with clocks; return the new count. A free walker's clock counts the
    steps since it branched, and a link's is minus the steps that it has left."""
    for walker in range(count):
        if block[at(walker) + U(CLOCK)] < 0:
            block[at(walker) + U(CLOCK)] += F(1)
            if block[at(walker) + U(CLOCK)] == 0:
                copy(block, walker, count, EVERYTHING)
                count += 1
    for k in range(choose(count, rules.death, words, chosen) - 1, -1, -1):
        count -= 1
        copy(block, count, chosen[k], EVERYTHING)
    for walker in range(count):
        if walker % TILE == 0:
            draw_bits(words, 1)
        age = block[at(walker) + U(CLOCK)]
        if age < 0:
            continue
        block[at(walker) + U(CLOCK)] = age + F(1)
        chance = rules.overdue if age > rules.wait else rules.branching
        if age >= rules.wait and words[BITS + walker % TILE] < chance * 2.0**32:
            block[at(walker) + U(CLOCK)] = F(1)
            for _ in range(rules.children):
                copy(block, walker, count, EVERYTHING)
                block[at(count) + U(CLOCK)] = F(-rules.delay if rules.delay else 1)
                count += 1
    return count


@helper
def farthest(block: NDArray, count: int) -> np.float32:
    """The greatest x of any walker."""
    top = block[X]
    for first in range(0, count, TILE):
        base, ahead = U(first) * U(ROWS), I(0)
        for j in range(TILE):  # counting vectorises, and few tiles hold a new leader
            ahead = I(ahead + I(block[base + U(j)] > top))
        for j in range(min(TILE, count - first) if ahead else 0):
            top = max(top, block[base + U(j)])
    return top


@helper
def rank(block: NDArray, count: int, rules: Rules, words: NDArray) -> None:
    """Put in RANGE the order for a purge, where that is not the squared distance: forward it is
    the lag behind the leader, and on a lattice, ties are broken at random."""
    top = farthest(block, count) + F(rules.sizes[0])
    tied = rules.dimension == 1 and rules.jumps == SPHERE
    jitter = F(rules.sizes[0] * 2.0**-34 if tied else 0)
    for first in range(0, count, TILE):
        base = U(first) * U(ROWS)
        draw_bits(words, 1)
        for j in range(TILE):
            x = block[base + U(j)]
            lag = top - x if rules.forward else abs(x)
            block[base + U(RANGE + j)] = lag + jitter * F(I(words[BITS + j]))
    for spare in range(count, -(-count // TILE) * TILE):
        block[at(spare) + U(RANGE)] = F(3e38)


@helper
def note_hits(block: NDArray, count: int, centres: NDArray, ages: NDArray, age: int) -> int:
    """Write the age beside each rod that is hit for the first time, and say how the tree stands.

    A forward purge does not look at the rods, so one tree serves them all. It can also carry the
    whole tree past a rod. That tree never arrives, and counts as extinct.
    """
    top, status = farthest(block, count), HIT
    for k in range(len(centres)):
        if not ages[k] and top > centres[k] - 1:
            centre, inside, behind = F(centres[k]), I(0), I(0)
            for first in range(0, count, TILE):
                base = U(first) * U(ROWS)
                for j in range(min(TILE, count - first)):
                    x, y = block[base + U(j)] - centre, block[base + U(Y + j)]
                    inside = I(inside + I(x * x + y * y < F(1)))
                    behind = I(behind + I(x < F(PASSED)))
            if inside:
                ages[k] = age
            elif not behind:
                return EXTINCT
        if not ages[k]:
            status = GOING
    return status


@kernel
def advance(
    block: NDArray,
    chosen: NDArray,
    rules: Rules,
    centres: NDArray,
    ages: NDArray,
    words: NDArray,
    tree: NDArray,
    steps: int,
) -> int:
    """Grow a tree for up to `steps` steps, and say how it stands.

    `tree` holds the free and total counts, the age, and the walker steps spent. A tree with
    no walkers is started anew. `centres` are the targets' distances, and `ages` get the steps
    to each. A forward tree starts at the origin and has any number of them; any other has one,
    which is put at the origin.
    """
    free, count, age, work = tree[0], tree[1], tree[2], tree[3]
    wide, status = width(rules), GOING
    if count == 0:
        free, count, age = 1, 1, 0
        for k in range(len(ages)):
            ages[k] = 0
        block[X], block[Y], block[Z], block[CLOCK] = 0 if rules.forward else -centres[0], 0, 0, 0
        draw_directions(words, rules.dimension)
        for row in (X, Y, Z):
            block[LAST_X + row] = get(words, STEP + row)
    for _ in range(steps):
        if rules.traced:
            for walker in range(count):
                block[at(walker) + U(PARENT)] = walker
        if count > rules.purge_above:
            if rules.forward or (rules.dimension == 1 and rules.jumps == SPHERE):
                rank(block, count, rules, words)
            free, count = purge(block, free, count, rules.purge_to, wide, chosen)
        if 3 * count + TILE > len(chosen):
            status = CROWDED
            break
        if rules.wait:
            free = count = breed_by_clock(block, count, rules, words, chosen)
        else:
            free, count = breed(block, free, count, rules, words, chosen)
        age, work = age + 1, work + count + TILE
        if count == 0:
            status = EXTINCT
        elif jump_all(block, count, rules, words) and not rules.forward:
            status, ages[0] = HIT, age
        elif rules.forward and len(centres):
            status = note_hits(block, count, centres, ages, age)
        if status != GOING:
            break
    tree[0], tree[1], tree[2], tree[3] = free, 0 if status == EXTINCT else count, age, work
    return status
