"""Collect a figure's marks."""

from typing import TYPE_CHECKING

from polypath.base.tables import write_table
from polypath.pipeline.job import logged
from polypath.plots.marks import gather
from polypath.study.figures.builders import BUILDERS
from polypath.study.results import Results

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    settings = snakemake.params.settings
    build = BUILDERS[snakemake.wildcards.figure.partition("_")[2]]
    write_table(
        gather(
            build(Results(snakemake.input.tables, settings["featured"], settings["fit_offsets"]))
        ),
        snakemake.output[0],
    )
