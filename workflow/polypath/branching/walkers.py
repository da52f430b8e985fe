"""The walker kernel: branch, jump, test for a hit, purge.

Walkers live in float32 tiles, one row for each coordinate, in a flat block. Inner loops then
are short, with a constant length and constant offsets, which is what LLVM vectorises. Each lane
of a tile has its own xoshiro128+ generator. Births and deaths are rare, so we skip from one
to the next.
Link walkers, on their one step along a cross-link, always come after the free ones.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numpy.typing import NDArray

from polypath.base.jit import helper, inline, intrinsic, kernel

TILE = 64
X, Y, Z, RANGE, LAST_X, LAST_Y, LAST_Z, PARENT = range(0, 8 * TILE, TILE)
ROWS = 8
# The generator is one block of words: four rows of state, then rows of bits and of floats.
BITS, STEP, GENERATOR_WORDS = 4 * TILE, 7 * TILE, 10 * TILE
PAIRS = 3 * TILE // 2  # of normals, for one tile's jumps
SPHERE, GAUSSIAN, CORRELATED = range(3)
GOING, HIT, EXTINCT, CROWDED = range(4)
F, I, U, W = np.float32, np.int32, np.uint64, np.uint32  # noqa: E741


class Rules(NamedTuple):
    """A model as the kernel wants it. Positions are relative to the target."""

    jumps: int
    size: float  # of a jump; for a Gaussian one, of a coordinate
    beta: float
    death: float
    branching: float  # given that the walker lives
    children: int  # of a branching, besides the parent
    delayed: bool
    bridged: bool  # whether a walker can touch the target in mid-step
    purge_above: int
    purge_to: int
    traced: bool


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
def bridge(block: NDArray, base: np.uint64, words: NDArray, size: np.float32) -> None:
    """Put in range each Brownian walker of a tile that met the target between its step's ends."""
    draw_bits(words, 1)
    for j in range(TILE):
        i = base + U(j)
        x = block[i + U(X)] - size * get(words, STEP + X + j)
        y = block[i + U(Y)] - size * get(words, STEP + Y + j)
        z = block[i + U(Z)] - size * get(words, STEP + Z + j)
        gaps = (np.sqrt(x * x + y * y + z * z) - F(1)) * (np.sqrt(block[i + U(RANGE)]) - F(1))
        met = exponential(words[BITS + j]) * size * size > F(2) * gaps
        block[i + U(RANGE)] *= F(not met)


@helper
def jump_all(block: NDArray, count: int, rules: Rules, words: NDArray) -> bool:
    """Move every walker, note its squared distance, and say if any has hit.

    The spare slots of the last tile move too, and are then put out of range.
    """
    size, hit = F(rules.size), False
    close = F((1 + 6 * rules.size) ** 2 if rules.bridged else 1)
    for first in range(0, count, TILE):
        base, near = U(first) * U(ROWS), I(0)
        for line in range(0, RANGE + TILE, 16):  # the tile arrives while its jumps are drawn
            prefetch(block, base + U(line))
        if rules.jumps == GAUSSIAN:
            draw_normals(words)
        else:
            draw_sphere(words)
        if rules.jumps == CORRELATED:
            persist(block, base, words, F(rules.beta))
        for j in range(TILE):
            i = base + U(j)
            x = block[i + U(X)] + size * get(words, STEP + X + j)
            y = block[i + U(Y)] + size * get(words, STEP + Y + j)
            z = block[i + U(Z)] + size * get(words, STEP + Z + j)
            squared = x * x + y * y + z * z
            block[i + U(X)], block[i + U(Y)], block[i + U(Z)] = x, y, z
            block[i + U(RANGE)] = squared
            near = I(near + I(squared < close))
        if near and rules.bridged:
            bridge(block, base, words, size)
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
def copy(block: NDArray, source: int, target: int, wide: bool) -> None:
    """Copy a walker. Only correlated and traced walks use the rows past Z."""
    i, j = at(source), at(target)
    block[j + U(X)], block[j + U(Y)] = block[i + U(X)], block[i + U(Y)]
    block[j + U(Z)] = block[i + U(Z)]
    if wide:
        for row in (LAST_X, LAST_Y, LAST_Z, PARENT):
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
    block: NDArray, free: int, count: int, keep: int, wide: bool, kept: NDArray
) -> tuple[int, int]:
    """Keep the walkers nearest the target, in order; return the new free and total counts."""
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
    wide, links = rules.traced or rules.jumps == CORRELATED, count - free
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
    return (settled if rules.delayed else count), count


@kernel
def advance(
    block: NDArray,
    chosen: NDArray,
    rules: Rules,
    distance: float,
    words: NDArray,
    tree: NDArray,
    steps: int,
) -> int:
    """Grow a tree for up to `steps` steps, and say how it stands.

    `tree` holds the free and total counts, the age, and the walker steps spent. A tree with
    no walkers is started anew.
    """
    free, count, age, work = tree[0], tree[1], tree[2], tree[3]
    wide, status = rules.traced or rules.jumps == CORRELATED, GOING
    if count == 0:
        free, count, age = 1, 1, 0
        block[X], block[Y], block[Z] = -distance, 0, 0
        draw_sphere(words)
        for row in (X, Y, Z):
            block[LAST_X + row] = get(words, STEP + row)
    for _ in range(steps):
        if rules.traced:
            for walker in range(count):
                block[at(walker) + U(PARENT)] = walker
        if count > rules.purge_above:
            free, count = purge(block, free, count, rules.purge_to, wide, chosen)
        if 3 * count + TILE > len(chosen):
            status = CROWDED
            break
        free, count = breed(block, free, count, rules, words, chosen)
        age, work = age + 1, work + count + TILE
        if count == 0:
            status = EXTINCT
            break
        if jump_all(block, count, rules, words):
            status = HIT
            break
    tree[0], tree[1], tree[2], tree[3] = free, count, age, work
    return status
