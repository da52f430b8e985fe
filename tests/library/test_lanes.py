"""The vector code against plain NumPy, and on each kind of processor."""

import importlib
import os
import platform
import subprocess
import sys

import numpy as np
import pytest

from polypath.base.jit import kernel
from polypath.base.lanes import WIDTH
from polypath.branching import crowd, draws


@kernel
def purge(walkers, marks, free, count, keep):
    return crowd.purge(walkers, crowd.Z, np.intp(crowd.X), marks, free, count, keep)


@kernel
def kill(walkers, free, count, chance, words):
    return crowd.kill(walkers, crowd.Z, free, count, chance, words)


def numbered(ranks):
    walkers = np.zeros((crowd.ROWS, len(ranks) + 2 * WIDTH), np.float32)
    walkers[:2, : len(ranks)] = ranks, np.arange(len(ranks))
    return walkers


@pytest.mark.parametrize("seed", range(40))
def test_a_purge_keeps_what_a_sort_would(seed):
    rng = np.random.default_rng(seed)
    count = int(2 + 10 ** rng.uniform(0, 4))
    kinds = rng.random(count), 1 / rng.random(count), 600 + rng.random(count), rng.poisson(3, count)
    ranks, (free, keep) = kinds[seed % 4].astype(np.float32), rng.integers(1, count, size=2)
    kept = np.flatnonzero(ranks <= np.sort(ranks)[keep - 1])
    walkers, marks = numbered(ranks), np.zeros(count // WIDTH + 1, np.uint32)
    assert purge(walkers, marks, free, count, keep) == ((kept < free).sum(), len(kept))
    assert np.array_equal(walkers[:2, : len(kept)], [ranks[kept], kept])


def test_every_walker_is_as_likely_to_die_and_the_free_stay_in_front():
    words, lives = draws.seeded(np.uint64(1)).astype(np.uint32), np.zeros(150)
    for _ in range(4000):
        free, count = kill(walkers := numbered(np.zeros(150)), 100, 150, 0.3, words)
        left = walkers[1, :count].astype(int)
        assert len(set(left)) == count and (left[:free] < 100).all() and (left[free:] >= 100).all()
        lives[left] += 1
    assert np.abs(lives / 4000 - 0.7).max() < 4 * np.sqrt(0.21 / 4000)


@pytest.mark.skipif(platform.machine() != "x86_64", reason="names x86 processors")
@pytest.mark.parametrize("features", ["", "+avx,+avx2"])
def test_older_processors_purge_alike(features):
    older = os.environ | {"NUMBA_CPU_NAME": "x86-64", "NUMBA_CPU_FEATURES": features}
    test = f"{__file__}::test_a_purge_keeps_what_a_sort_would"
    subprocess.run([sys.executable, "-m", "pytest", "-q", test], env=older, check=True)


def test_an_edit_to_a_helper_in_another_file_renames_the_kernels_cache(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    head = "from polypath.base.jit import helper, kernel\n"
    (tmp_path / "outer.py").write_text(f"{head}from inner import f\n@kernel\ndef g(): return f()\n")
    for answer in 1, 22:
        (tmp_path / "inner.py").write_text(f"{head}@helper\ndef f(): return {answer}\n")
        importlib.invalidate_caches()
        assert importlib.import_module("outer").g() == answer
        del sys.modules["outer"], sys.modules["inner"]
