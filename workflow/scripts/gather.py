"""Put tables one under the other."""

from typing import TYPE_CHECKING

from polypath.pipeline.job import logged
from polypath.tables import read_tables, write_table

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    write_table(read_tables(snakemake.input.parts), snakemake.output[0])
