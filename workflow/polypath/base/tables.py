"""Tables on disk."""

from collections.abc import Iterable

import pandas as pd

from polypath.base.atomic import PathLike, replacing

TEXT = dict.fromkeys(("network", "group", "label", "title", "note", "rate", "panel"), str)


def write_table(table: pd.DataFrame, path: PathLike) -> None:
    """Write CSV atomically, with nine significant digits."""
    with replacing(path) as scratch:
        table.to_csv(
            scratch,
            index=False,
            float_format="%.9g",
            lineterminator="\n",
            errors="backslashreplace",
        )


def read_table(path: PathLike) -> pd.DataFrame:
    """Read CSV. Names stay text, even a name like NA or 007."""
    table = pd.read_csv(path, dtype=TEXT, keep_default_na=False, na_values=[""])
    return table.fillna({column: "" for column in TEXT if column in table})


def read_tables(paths: Iterable[PathLike]) -> pd.DataFrame:
    """Several tables, one under the other."""
    return pd.concat([read_table(path) for path in paths], ignore_index=True)


def file_cell(name: str) -> str:
    """A file's name, spelt so that no spreadsheet takes it for a formula."""
    return f"./{name}" if name.lstrip().startswith(tuple("=+-@")) else name
