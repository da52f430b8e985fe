"""Tear a user's network."""

from typing import TYPE_CHECKING

from polypath.analysis.tearing.run import tear
from polypath.base.options import picked
from polypath.mechanics.tearing.options import Tearing
from polypath.pipeline.entries import reading
from polypath.pipeline.job import logged

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    entry = snakemake.params.settings["entry"]
    options = picked(Tearing, entry) | reading(entry)
    tear(entry["path"], snakemake.output[0], threads=snakemake.threads, **options)
