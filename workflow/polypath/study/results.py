"""The study's tables, as the figures and the claims read them."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from polypath.base.tables import read_table


def where(table: pd.DataFrame, **values: Any) -> pd.DataFrame:
    """The rows with these values."""
    for column, value in values.items():
        table = table[table[column] == value]
    return table


class Results:
    """Tables by name; the histogram groups, with their published rates; and the fitted offsets."""

    def __init__(
        self,
        files: Iterable[str],
        featured: Iterable[tuple[str, float | None]],
        offsets: Sequence[float],
    ) -> None:
        self.tables = {Path(file).stem: read_table(file) for file in files}
        self.featured = dict(featured)
        self.offsets = sorted(offsets)
        self.lead = list(self.featured)[-1]

    def __call__(self, name: str, **values: Any) -> pd.DataFrame:
        return where(self.tables[name], **values)

    def title(self, group: str) -> str:
        """A group's density in words."""
        return f"{self('kappa', group=group)['crosslinks'].mean():,.0f} cross-links"
