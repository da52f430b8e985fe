"""Progress bars."""

from typing import Any

from tqdm import tqdm


def progress_bar(total: int | None, what: str, wanted: bool = True) -> Any:
    """A bar that appears only on a terminal, and only once the work has taken a while."""
    return tqdm(total=total, desc=what, disable=None if wanted else True, delay=0.5, leave=False)
