"""The walker kernel: branch, jump, test for a hit, purge.

Walkers live in float32 tiles, one row for each coordinate, in a flat block. Inner loops
then have a constant length and constant offsets, which is what LLVM vectorises. Random numbers
are a keyed hash of the slot, so they need no state and vectorise too; the keys are drawn anew
at every step. Births and deaths are rare, so we skip from one to the next.
Link walkers, on their one step along a cross-link, always come after the free ones.
"""

import math
from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import NDArray

from polypath.jit import FAST_MATH, kernel

TILE = 64
X, Y, Z, RANGE, LAST_X, LAST_Y, LAST_Z, PARENT = range(0, 8 * TILE, TILE)
ROWS = 8
SPHERE, GAUSSIAN, CORRELATED = range(3)
GOING, HIT, EXTINCT, CROWDED = range(4)
F, I, U, W = np.float32, np.int32, np.uint64, np.uint32  # noqa: E741
inline = njit(forceinline=True, fastmath=FAST_MATH, error_model="numpy", _nrt=False)
helper = njit(fastmath=FAST_MATH, error_model="numpy", _nrt=False)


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


@inline
def next_key(state: NDArray) -> np.uint64:
    """SplitMix64."""
    state[0] += U(0x9E3779B97F4A7C15)
    z = state[0]
    z = (z ^ (z >> U(30))) * U(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> U(27))) * U(0x94D049BB133111EB)
    return z ^ (z >> U(31))


@inline
def mix(x: int, key: np.uint64) -> np.uint32:
    """A 32-bit hash, with the multipliers that Chris Wellons found for lowbias32."""
    h = W(W(x) ^ W(key))
    h = W(W(h ^ W(h >> W(16))) * W(0x7FEB352D))
    h = W(W(h ^ W(h >> W(15))) * W(0x846CA68B))
    return W(h ^ W(h >> W(16)))


@inline
def signed_unit(bits: np.uint32) -> np.float32:
    """Uniform on [-1, 1]."""
    return F(I(bits)) * F(2.0**-31)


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


@inline
def sphere(slot: int, key: np.uint64) -> tuple[np.float32, np.float32, np.float32]:
    """A uniform point on the unit sphere."""
    seed = mix(slot, key)
    height = signed_unit(mix(seed, key >> U(32)))
    c, s = circle(mix(seed, key >> U(16)))
    radius = np.sqrt(abs(F(1) - height * height))
    return height, radius * c, radius * s


@inline
def normals(slot: int, key: np.uint64) -> tuple[np.float32, np.float32, np.float32]:
    """Three standard normals, by Box and Muller's method."""
    seed = mix(slot, key)
    first = np.sqrt(F(2) * exponential(mix(seed, key >> U(32))))
    second = np.sqrt(F(2) * exponential(mix(seed, key >> U(24))))
    c, s = circle(mix(seed, key >> U(16)))
    other, _ = circle(mix(seed, key >> U(8)))
    return first * c, first * s, second * other


@inline
def displace(block: NDArray, i: np.uint64, dx: np.float32, dy: np.float32, dz: np.float32) -> None:
    """Move one walker, and note its squared distance from the target."""
    x, y, z = block[i + U(X)] + dx, block[i + U(Y)] + dy, block[i + U(Z)] + dz
    block[i + U(X)], block[i + U(Y)], block[i + U(Z)] = x, y, z
    block[i + U(RANGE)] = x * x + y * y + z * z


@helper
def jump_all(block: NDArray, count: int, rules: Rules, key: np.uint64) -> None:
    """Move every walker. The spare slots of the last tile move too, harmlessly."""
    size, beta, rest = F(rules.size), F(rules.beta), F(math.sqrt(1 - rules.beta**2))
    for first in range(0, count, TILE):
        base = U(first) * U(ROWS)
        if rules.jumps == SPHERE:
            for j in range(TILE):
                x, y, z = sphere(first + j, key)
                displace(block, base + U(j), size * x, size * y, size * z)
        elif rules.jumps == GAUSSIAN:
            for j in range(TILE):
                x, y, z = normals(first + j, key)
                displace(block, base + U(j), size * x, size * y, size * z)
        else:
            for j in range(TILE):
                i = base + U(j)
                x, y, z = sphere(first + j, key)
                x = beta * block[i + U(LAST_X)] + rest * x
                y = beta * block[i + U(LAST_Y)] + rest * y
                z = beta * block[i + U(LAST_Z)] + rest * z
                scale = F(1) / np.sqrt(x * x + y * y + z * z + F(1e-30))
                x, y, z = scale * x, scale * y, scale * z
                block[i + U(LAST_X)], block[i + U(LAST_Y)], block[i + U(LAST_Z)] = x, y, z
                displace(block, i, size * x, size * y, size * z)


@helper
def count_within(block: NDArray, count: int, limit: np.float32) -> int:
    """Walkers whose squared distance is under the limit. Spare slots must be out of range."""
    total = I(0)
    for first in range(0, count, TILE):
        base = U(first) * U(ROWS) + U(RANGE)
        for j in range(TILE):
            total = I(total + I(block[base + U(j)] < limit))
    return int(total)


@helper
def touched(block: NDArray, count: int, size: float, key: np.uint64, other_key: np.uint64) -> bool:
    """Whether a Brownian walker met the target between its two ends; if so, put it in range."""
    limit = F((1 + 6 * size) ** 2)
    for walker in range(count if count_within(block, count, limit) else 0):
        i = at(walker)
        if block[i + U(RANGE)] < limit:
            dx, dy, dz = normals(walker, key)
            x, y, z = block[i + U(X)], block[i + U(Y)], block[i + U(Z)]
            before = math.sqrt((x - size * dx) ** 2 + (y - size * dy) ** 2 + (z - size * dz) ** 2)
            exponent = 2 * (before - 1) * (math.sqrt(block[i + U(RANGE)]) - 1) / size**2
            if exponential(mix(mix(walker, other_key), other_key >> U(32))) > exponent:
                block[i + U(RANGE)] = 0
                return True
    return False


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
def choose(count: int, chance: float, state: NDArray, chosen: NDArray) -> int:
    """Pick each of `count` walkers with this chance, by geometric gaps; list them in order."""
    if chance <= 0:
        return 0
    scale = F(-1 / math.log1p(-chance)) if chance < 1 else F(0)
    found, walker = 0, -1
    while True:
        key = next_key(state)
        for j in range(TILE):
            gap = exponential(mix(mix(j, key), key >> U(32))) * scale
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
    still_free = 0
    for slot in range(total):
        copy(block, kept[U(slot)], slot, wide)
        still_free += kept[U(slot)] < free
    return still_free, total


@helper
def breed(
    block: NDArray, free: int, count: int, rules: Rules, state: NDArray, chosen: NDArray
) -> tuple[int, int]:
    """Split links into arms, let walkers die, and let free ones branch; return the new counts."""
    wide, links = rules.traced or rules.jumps == CORRELATED, count - free
    for link in range(free, count):
        copy(block, link, link + links, wide)
    count += links
    for k in range(choose(count, rules.death, state, chosen) - 1, -1, -1):
        hole = chosen[k]
        if hole < free:
            free -= 1
            copy(block, free, hole, wide)
            hole = free
        count -= 1
        copy(block, count, hole, wide)
    settled, parents = count, choose(free, rules.branching, state, chosen)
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
    state: NDArray,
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
        block[LAST_X], block[LAST_Y], block[LAST_Z] = sphere(0, next_key(state))
    for _ in range(steps):
        if rules.traced:
            for walker in range(count):
                block[at(walker) + U(PARENT)] = walker
        if count > rules.purge_above:
            free, count = purge(block, free, count, rules.purge_to, wide, chosen)
        if 3 * count + TILE > len(chosen):
            status = CROWDED
            break
        free, count = breed(block, free, count, rules, state, chosen)
        age, work = age + 1, work + count + TILE
        if count == 0:
            status = EXTINCT
            break
        key = next_key(state)
        jump_all(block, count, rules, key)
        for spare in range(count, -(-count // TILE) * TILE):
            block[at(spare) + U(RANGE)] = F(3e38)
        if count_within(block, count, F(1)) or (
            rules.bridged and touched(block, count, rules.size, key, next_key(state))
        ):
            status = HIT
            break
    tree[0], tree[1], tree[2], tree[3] = free, count, age, work
    return status
