"""The simulator and the exact solver."""

import re
import subprocess
import sys
from functools import partial

import numba
import numpy as np
from timing import compare, row, seconds

from polypath import Model, simulate, solve
from polypath.branching import walkers
from polypath.branching.simulate import Forest
from polypath.jit import FAST_MATH

DISTANCE, PATHS = 65.5028, 200
MODELS = Model("brw", 0.0856, jump=1.2805), Model("gbrw", 0.0856, jump=1.2805), Model("bcrw", 0.0856)
FAR_SOLVE = (
    "import polypath, resource; polypath.solve(polypath.Model('{}', 0.1), [620]); "
    "print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)"
)


def vector_roots() -> tuple[int, int]:
    """Vector and scalar square roots in the compiled jump loops, each of which has at least one."""
    forest = Forest(MODELS[0], DISTANCE, (9000, 3000))
    jump = numba.njit(fastmath=FAST_MATH, error_model="numpy")(walkers.jump_all.py_func)
    jump(forest.block, 1, forest.rules, np.uint64(1))
    code = jump.inspect_llvm(jump.signatures[0])
    return len(re.findall(r"call .*@llvm.sqrt.v\d+f32", code)), len(re.findall(r"call .*@llvm.sqrt.f32", code))


def run() -> None:
    """Print the rows."""
    rng = np.random.default_rng(0)
    normals = seconds(lambda: [rng.standard_normal(250_000) for _ in range(50)]) / 50
    for model in MODELS:
        name, walk = model.name.upper(), partial(simulate, model, DISTANCE, PATHS)
        path, draws = seconds(walk) / PATHS, 1 if model.name == "brw" else 2
        compare(f"One {name} path", path, f"{250_000 * draws:,} normals", normals * draws, 1)
        count = 1000 if model.name == "bcrw" else 100
        solving = seconds(partial(solve, model, [DISTANCE]))
        compare(f"Exact {name} law", solving, f"{count:,} paths", count * path, 1)
    walk = partial(simulate, MODELS[0], DISTANCE, 2 * PATHS)
    assert np.array_equal(walk(threads=2), walk())
    compare("BRW paths, two threads", seconds(partial(walk, threads=2)), "one thread", seconds(walk), 1.7)
    vector, scalar = vector_roots()
    row("Square roots in the jump loops", f"{vector} vector", "", f"{scalar} scalar", "", "MISSED" if scalar else "met")
    for name in "brw", "bcrw":
        peak = int(subprocess.check_output([sys.executable, "-c", FAR_SOLVE.format(name)])) / 1e6
        row(f"Exact {name.upper()} law to 620", f"{peak:.2f} GB", "", "", "", f"1 GB: {'met' if peak < 1 else 'MISSED'}")
