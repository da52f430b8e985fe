"""Hold purged simulations against the exact law."""

from typing import TYPE_CHECKING

from polypath.base.tables import write_table
from polypath.pipeline.job import logged
from polypath.study.checks import purging_table
from polypath.study.sampled import Sampler

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    settings = snakemake.params.settings
    sampler = Sampler(settings["seed"], None, snakemake.threads)
    sweeps = settings["purging"] | {"purge": settings["purge"]}
    write_table(purging_table(sweeps, settings["sweep_paths"], sampler), snakemake.output[0])
