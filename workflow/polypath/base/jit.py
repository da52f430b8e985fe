"""Compiling kernels, and spreading their work over threads.

Numba notices an edit only in the file of the cached function itself, so a kernel and the
helpers that it calls stay in one file.
"""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

import numba
import numba.extending
import numpy as np
from numpy.typing import DTypeLike, NDArray

from polypath.base.errors import check_threads

T = TypeVar("T")
Progress = Callable[[int], object]  # told how many more items are done
OPTIONS: dict[str, Any] = {"error_model": "numpy", "fastmath": {"contract", "nsz", "nnan", "ninf"}}
intrinsic: Any = numba.extending.intrinsic


def kernel(function: Callable[..., Any]) -> Any:
    """Compile without the GIL, with a disk cache if there is anywhere to write one."""
    try:
        return numba.njit(cache=True, nogil=True, **OPTIONS)(function)
    except RuntimeError:
        return numba.njit(nogil=True, **OPTIONS)(function)


def helper(function: Callable[..., Any], **options: Any) -> Any:
    """Compile a part of a kernel that allocates nothing, and so need not count references."""
    options["_nrt"] = False
    return numba.njit(**OPTIONS, **options)(function)


def inline(function: Callable[..., Any]) -> Any:
    """A helper that must vanish into its caller's loop."""
    return helper(function, forceinline=True)


def aligned_zeros(size: int, dtype: DTypeLike) -> NDArray:
    """Zeros that start on a cache line, so that no vector load straddles two."""
    memory = np.zeros(size + 64, dtype)
    return memory[-memory.ctypes.data % 64 // memory.itemsize :][:size]


def in_chunks(
    work: Callable[[slice], T], total: int, size: int, threads: int, progress: Progress | None
) -> Iterator[T]:
    """Results of `work` on consecutive slices. Short calls keep Ctrl-C and progress alive."""
    check_threads(threads)
    chunks = [slice(start, min(start + size, total)) for start in range(0, total, size)]
    pool = ThreadPoolExecutor(threads)
    try:
        results = pool.map(work, chunks) if threads > 1 else map(work, chunks)
        for chunk, result in zip(chunks, results, strict=True):
            if progress:
                progress(chunk.stop - chunk.start)
            yield result
    finally:
        pool.shutdown(cancel_futures=True)
