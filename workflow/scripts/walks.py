"""Simulate a model for a group."""

from typing import TYPE_CHECKING

from polypath.base.tables import write_table
from polypath.pipeline.job import logged
from polypath.study.sampled import Sampler, purge_setting, walk_table
from polypath.study.site import load_sites

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    settings = snakemake.params.settings
    (site,) = load_sites(snakemake.input.kappa, snakemake.input.msid, snakemake.input.fit)
    sampler = Sampler(settings["seed"], purge_setting(settings["purge"]), snakemake.threads)
    write_table(walk_table(site, snakemake.wildcards.model, settings, sampler), snakemake.output[0])
