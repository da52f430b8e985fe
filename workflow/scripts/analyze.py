"""Analyse a user's file or series."""

from typing import TYPE_CHECKING

from polypath.analysis.options import Analysing
from polypath.analysis.run import analyze
from polypath.base.options import picked
from polypath.pipeline.entries import reading
from polypath.pipeline.job import logged

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    settings = snakemake.params.settings
    entry = settings["entry"]
    options = reading(entry) | picked(Analysing, settings | entry)
    analyze(entry["files"], snakemake.output[0], threads=snakemake.threads, **options)
