"""The kernel's random numbers against the published generators, and against NumPy's functions."""

import numpy as np
import pytest

from polypath.base.jit import kernel
from polypath.base.lanes import WIDTH, load, store
from polypath.branching import draws


@kernel
def stream(words, out):
    for first in range(0, len(out), WIDTH):
        store(out, first, draws.draw(words))


@kernel
def shaped(random, radii, out):
    for first in range(0, len(random), WIDTH):
        own = load(random, first)
        x, y = draws.circle(own, load(radii, first))
        store(out[0], first, draws.exponential(own))
        store(out[1], first, x)
        store(out[2], first, y)


def xoshiro128plus(s):
    while True:
        yield (s[0] + s[3]) % 2**32
        t = (s[1] << 9) % 2**32
        s[2] ^= s[0]
        s[3] ^= s[1]
        s[1] ^= s[2]
        s[0] ^= s[3]
        s[2] ^= t
        s[3] = (s[3] << 11 | s[3] >> 21) % 2**32


def test_the_seed_is_spread_by_splitmix64():
    first_of_seed_zero = 0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4, 0x06C45D188009454F
    assert draws.seeded(np.uint64(0))[:3].tolist() == [z >> 32 for z in first_of_seed_zero]


def test_each_lane_is_xoshiro128plus():
    words, out = draws.seeded(np.uint64(7)).astype(np.uint32), np.zeros(50 * WIDTH, np.uint32)
    twins = [xoshiro128plus(state) for state in words.reshape(4, WIDTH).T.tolist()]
    stream(words, out)
    assert out.tolist() == [next(twin) for _ in range(50) for twin in twins]


def test_the_polynomials_are_the_logarithm_and_the_circle():
    rng = np.random.default_rng(0)
    random = rng.integers(2**32, size=1000 * WIDTH, dtype=np.uint32)
    random[:WIDTH], random[-1] = 1 << np.arange(WIDTH), 2**32 - 1
    out = np.zeros((3, len(random)), np.float32)
    shaped(random, np.ones(len(random), np.float32), out)
    angle, side = np.pi * (random << 1).view(np.int32) / 2**32, np.where(random >> 31, -1, 1)
    expected = -np.log((random >> 1 | 1) / 2**31), side * np.cos(angle), np.sin(angle)
    assert out == pytest.approx(np.array(expected), abs=1e-5)
