"""Draw a figure from its table."""

from typing import TYPE_CHECKING

from polypath.base.tables import read_table
from polypath.pipeline.job import logged
from polypath.plots.draw import save_figure
from polypath.plots.layouts import LAYOUTS

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    settings = snakemake.params.settings
    layout = LAYOUTS[snakemake.wildcards.figure.partition("_")[2]]
    save_figure(read_table(snakemake.input.table), layout, snakemake.output, **settings["figures"])
