"""Put tables one under the other."""

from typing import TYPE_CHECKING

from polypath.base.tables import read_tables, write_table
from polypath.pipeline.job import logged

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    write_table(read_tables(snakemake.input.parts), snakemake.output[0])
