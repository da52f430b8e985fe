"""Measure each cause of the gap alone."""

from typing import TYPE_CHECKING

from polypath.base.arrays import save_arrays
from polypath.pipeline.job import logged
from polypath.study.predicted import site_effects
from polypath.study.site import load_sites

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    settings = snakemake.params.settings
    (site,) = load_sites(snakemake.input.kappa, snakemake.input.msid, snakemake.input.fit)
    save_arrays(snakemake.output[0], site_effects(site, settings))
