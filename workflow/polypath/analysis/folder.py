"""An output folder that changes only when the analysis succeeds, and only in our own files."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from polypath.base.atomic import PathLike, write_text
from polypath.base.errors import require

MANIFEST = ".polypath-files"


def ours(folder: Path) -> set[Path]:
    """The files that an earlier analysis left in the folder."""
    manifest = folder / MANIFEST
    names = map(Path, manifest.read_text().splitlines() if manifest.is_file() else [])
    return {name for name in names if not name.is_absolute() and ".." not in name.parts}


def record(folder: Path, names: set[Path]) -> None:
    """Write the manifest."""
    write_text(folder / MANIFEST, "".join(f"{name}\n" for name in sorted(names)))


@contextmanager
def staged(output: PathLike) -> Iterator[Path]:
    """Yield a scratch folder whose files replace the last run's in `output` at the end."""
    folder = Path(output)
    require(folder.is_dir() or not folder.exists(), f"{folder}: the output must be a folder")
    nearest = next(path for path in (folder, *folder.absolute().parents) if path.is_dir())
    with tempfile.TemporaryDirectory(prefix=".partial-", dir=nearest) as name:
        scratch = Path(name)
        yield scratch
        new = {file.relative_to(scratch) for file in scratch.rglob("*") if file.is_file()}
        old = ours(folder)
        for file in sorted(new - old):
            cause = "polypath did not write it and will not replace it; choose another folder"
            require(not (folder / file).exists(), f"{folder / file}: {cause}")
        record(folder, old | new)
        for file in old - new:
            (folder / file).unlink(missing_ok=True)
            with suppress(OSError):
                (folder / file).parent.rmdir()
        for file in new:
            (folder / file).parent.mkdir(parents=True, exist_ok=True)
            (scratch / file).replace(folder / file)
        record(folder, new)
