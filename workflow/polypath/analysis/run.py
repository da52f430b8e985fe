"""A whole analysis: from a network or a series to its tables, and to a folder if one is named."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from polypath.analysis.checkpoints import first_key
from polypath.analysis.options import AnalysisOptions
from polypath.analysis.output_folder import working
from polypath.analysis.result import AnalysisResult
from polypath.analysis.sentences import warning_texts
from polypath.analysis.series_folder import WRITTEN, SeriesFolder
from polypath.analysis.snapshot import Checkpoint, Past, Tables, analyse_snapshot, series_tables
from polypath.base.arguments import checked
from polypath.base.atomic import PathLike
from polypath.base.beads import Beads
from polypath.base.errors import PolypathError, check_threads, require, warn_caller
from polypath.base.keywords import with_keywords
from polypath.base.options import picked
from polypath.base.progress import progress_bar
from polypath.formats.series.sources import series
from polypath.network.assemble import assemble_network
from polypath.network.cells import least_tilted
from polypath.network.network import Network
from polypath.network.options import ReadOptions
from polypath.network.source import check_no_reading


@dataclass(frozen=True, eq=False)
class LazyNetwork:
    """A snapshot whose network is built only if needed, which a finished snapshot's seldom is."""

    beads: Beads
    options: ReadOptions
    first: "LazyNetwork | None"  # the first snapshot of the same atoms, unless it is this one

    @cached_property
    def network(self) -> Network:
        """The network, with what was decided for the first snapshot."""
        earlier = self.first.network if self.first else None
        return assemble_network(self.beads, self.options, earlier)


@dataclass(frozen=True)
class SeriesRun:
    """How to analyse each snapshot, and the folder, if any, that keeps it."""

    read_options: ReadOptions
    options: AnalysisOptions
    threads: int
    progress: bool
    folder: SeriesFolder | None

    def analyse(self, network: Network, number: int, past: Past | None) -> Checkpoint:
        """Analyse one snapshot, and let go of all but its checkpoint."""
        snapshot = analyse_snapshot(
            network, number, past, self.options, self.threads, self.progress
        )
        if self.folder:
            self.folder.keep(number, snapshot, self.threads)
        return snapshot.checkpoint

    def snapshot_tables(self, frames: Iterable[Beads]) -> Iterator[Tables]:
        """Each snapshot's tables, found afresh or taken from a run that stopped. Only the first
        network and the last are held."""
        first = last = last_checkpoint = None
        for number, beads in enumerate(frames):
            if first and not np.array_equal(first.beads.ids, beads.ids):
                first = last = last_checkpoint = None
            current = LazyNetwork(least_tilted(beads), self.read_options, first)
            checkpoint = self.folder.take_up(number, beads) if self.folder else None
            if checkpoint is None:
                past = None
                if first and last and last_checkpoint:
                    past = Past(first.network, last.network, last_checkpoint)
                checkpoint = self.analyse(current.network, number, past)
                del past
            first = first or current
            last = current
            last_checkpoint = checkpoint
            yield checkpoint.tables

    def tables(self, frames: Iterable[Beads]) -> Tables | None:
        """The tables of the whole series, or None if it is empty."""
        by_snapshot: list[Tables] = []
        with progress_bar(None, "snapshots", self.progress) as bar:
            try:
                for tables in self.snapshot_tables(frames):
                    by_snapshot.append(tables)
                    bar.update()
            except PolypathError as error:
                if self.folder and by_snapshot:
                    raise self.folder.stop(by_snapshot, error) from None
                raise
        return series_tables(by_snapshot) if by_snapshot else None


def frames_of(sources: list[Any], keywords: dict[str, Any]) -> tuple[Iterable[Beads], ReadOptions]:
    """The snapshots, and the options that make networks of them: a Network brings its own."""
    networks = [source for source in sources if isinstance(source, Network)]
    if not networks:
        options = ReadOptions(**picked(ReadOptions, keywords))
        return series(sources, options), options
    check_no_reading(keywords)
    require(len(networks) == len(sources), "sources must be all Networks, or none")
    ways = {repr(network.options) for network in networks}
    require(len(ways) == 1, "the Networks among the sources must be read with the same options")
    return [network.given_beads for network in networks], networks[0].options


@contextmanager
def folder_for(
    output: PathLike | None, read_options: ReadOptions, options: AnalysisOptions
) -> Iterator[SeriesFolder | None]:
    """Hold the output folder while it is written, if there is one."""
    if output is None:
        yield None
        return
    with working(output, WRITTEN) as work:
        yield SeriesFolder(Path(output), work, options.exports, first_key(read_options, options))


@checked
@with_keywords(ReadOptions)
@with_keywords(AnalysisOptions)
def analyze(
    sources: Any,
    output: PathLike | None = None,
    *,
    threads: int = 1,
    progress: bool = False,
    **options: Any,
) -> AnalysisResult:
    """Find when and where a network breaks, or follow a series of snapshots.

    If a snapshot is bad and there is an `output`, the results so far are written before the
    error is raised, and a second call goes on from there.

    Parameters
    ----------
    sources : path, Universe or Network, or a list of them
        One network, a trajectory, or snapshots in order. The reading options apply only to paths
        and Universes.
    output : path, optional
        The folder for the tables, figures and report. Without it nothing is written or drawn.
    threads : int, default 1
        How many threads to use. The results do not depend on it.
    progress : bool, default False
        Whether to show progress bars on a terminal.

    Returns
    -------
    dict of DataFrame
        The tables `summary`, `axes`, `pieces`, `loops`, `models`, `path_counts`, `strands`,
        `msid`, `broken_bonds`, `breaks`, `gradients` and `notes`, by key or as attributes. Its
        ``plot(ax=None)`` draws the stretches at which the network breaks.

    Examples
    --------
    >>> result = polypath.analyze("network.data")
    >>> result.axes["first_rupture_stretch"].round(2).tolist()
    [3.42, 3.78, 2.7]
    """
    is_list = isinstance(sources, list | tuple | Iterator | np.ndarray | pd.Series)
    listed = list(sources) if is_list else [sources]
    analysis_options = AnalysisOptions(**picked(AnalysisOptions, options))
    check_threads(threads)
    frames, read_options = frames_of(listed, options)
    with folder_for(output, read_options, analysis_options) as folder:
        run = SeriesRun(read_options, analysis_options, threads, progress, folder)
        tables = run.tables(frames)
        if tables is None:
            raise PolypathError(f"{listed[0]}: there is no snapshot to analyse")
        if folder:
            folder.finish(tables)
    warn_caller(warning_texts(tables))
    return AnalysisResult(tables)
