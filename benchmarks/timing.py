"""Timing, and the rows that the benchmark prints."""

import resource
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The best of several wall-clock times, which leaves out compilation and cold caches."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def peak_gb() -> float:
    """The most memory that this process has held, as Linux reports it."""
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def in_fresh_process(work: Callable[..., Any], *arguments: object) -> Any:
    """Call a function where `peak_gb` starts from nothing."""
    with ProcessPoolExecutor(1, get_context("forkserver")) as pool:
        return pool.submit(work, *arguments).result()


def duration(time_taken: float) -> str:
    """Three digits, in a fitting unit."""
    units = (1, "s"), (1e-3, "ms"), (0, "µs")
    scale, unit = next((scale or 1e-6, unit) for scale, unit in units if time_taken >= scale)
    return f"{time_taken / scale:.3g} {unit}"


def row(*cells: str) -> None:
    """Print a row of a Markdown table."""
    print("| " + " | ".join(cells) + " |", flush=True)


def compare(
    work: str, ours: float, baseline: str, theirs: float, target: float | None = None
) -> None:
    """Print how many times faster we are than a baseline from the same run."""
    ratio = theirs / ours
    verdict = "" if target is None else f"{target:g}: {'met' if ratio >= target else 'MISSED'}"
    row(work, duration(ours), baseline, duration(theirs), f"{ratio:,.2f}", verdict)
