"""Gather the path statistics of all batches."""

from typing import TYPE_CHECKING

from polypath.pipeline.job import logged
from polypath.tables import read_tables, write_table

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    write_table(read_tables(snakemake.input.summaries), snakemake.output.paths)
    write_table(read_tables(snakemake.input.counts), snakemake.output.counts)
