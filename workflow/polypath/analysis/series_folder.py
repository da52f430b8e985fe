"""The folder of an analysis: each snapshot is kept as it is finished, and all are published."""

import shutil
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from polypath.analysis import snapshot_files
from polypath.analysis.checkpoints import load_checkpoint, next_key, save_checkpoint
from polypath.analysis.output_folder import files_under, ours, publish, scratch_folder
from polypath.analysis.pictures import write_pictures
from polypath.analysis.report import FIGURE_NAMES, TABLE_NAMES, write_report
from polypath.analysis.snapshot import Checkpoint, Snapshot, Tables, series_tables
from polypath.base.beads import Beads
from polypath.base.errors import PolypathError
from polypath.base.jit import side_by_side
from polypath.base.wording import counted

UNFINISHED = "unfinished"
WRITTEN = [
    "report.html",
    *(f"{name}.csv" for name in TABLE_NAMES),
    *(f"figures/{name}.{ending}" for name in FIGURE_NAMES for ending in ("csv", "pdf", "png")),
    *(f"snapshots/[0-9][0-9][0-9]*/{name}" for name in snapshot_files.NAMES.split()),
]


@dataclass
class SeriesFolder:
    """The output, and the work folder in it, where each finished snapshot waits for the rest."""

    output: Path
    work: Path
    exports: str
    key: str  # of the snapshot at hand

    def take_up(self, number: int, beads: Beads) -> Checkpoint | None:
        """Go on to the next snapshot, and give its checkpoint if an earlier run finished it."""
        self.key = next_key(self.key, beads)
        return load_checkpoint(self.work / str(number), self.key)

    def keep(self, number: int, snapshot: Snapshot, threads: int) -> None:
        """Write a snapshot's files as they will stand in the output, and then its checkpoint."""
        own = self.work / str(number)
        shutil.rmtree(own, ignore_errors=True)
        files = own / "files"
        if number == 0:
            side_by_side(
                lambda _: write_pictures(snapshot, files / "figures"),
                lambda _: self.write_details(number, snapshot, files),
                threads,
            )
        else:
            self.write_details(number, snapshot, files)
        save_checkpoint(own, self.key, snapshot.checkpoint)

    def write_details(self, number: int, snapshot: Snapshot, files: Path) -> None:
        """Write a snapshot's own tables, and its exports if it gets them."""
        folder = files / "snapshots" / f"{number:03d}"
        snapshot_files.write_tables(snapshot, folder)
        if self.exports == "all" or (self.exports == "first" and number == 0):
            snapshot_files.write_exports(snapshot, folder)

    def finish(self, tables: Tables, *, aside: bool = False) -> None:
        """Write the series' own files, and put all files in their places, or else aside."""
        found: dict[Path, Path] = {}
        for number in tables["summary"]["snapshot"]:
            found |= files_under(self.work / str(number) / "files")
        with scratch_folder(self.work / "series") as scratch:
            write_report(tables, scratch, self.work / "0" / "files" / "figures")
            found |= files_under(scratch)
            if aside:
                found = {Path(UNFINISHED, name): file for name, file in found.items()}
            publish(self.output, found, replacing=not aside)

    def stop(self, by_snapshot: list[Tables], fault: PolypathError) -> PolypathError:
        """Write the results so far, though never over those of a longer series."""
        tables = series_tables(by_snapshot)
        done = len(by_snapshot)
        note = {"snapshot": done, "kind": "warning", "text": f"the analysis stopped: {fault}"}
        tables["notes"] = pd.concat([tables["notes"], pd.DataFrame([note])], ignore_index=True)
        aside = Path("snapshots", f"{done:03d}", "paths.csv") in ours(self.output)
        self.finish(tables, aside=aside)
        place = self.output / UNFINISHED if aside else self.output
        kept = f"the results of {counted(done, 'snapshot')} are in {place}"
        return PolypathError(f"{fault}; {kept}, and a second run goes on from there")
