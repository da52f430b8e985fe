"""Predict groups from their kappa, and compare with their networks."""

from typing import TYPE_CHECKING

from polypath.base.tables import read_tables, write_table
from polypath.pipeline.job import logged
from polypath.study.predicted import prediction_table
from polypath.study.site import load_sites

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    settings = snakemake.params.settings
    sites = load_sites(snakemake.input.kappa, snakemake.input.msid, snakemake.input.fit)
    paths, kappa = read_tables(snakemake.input.paths), read_tables(snakemake.input.kappa)
    write_table(
        prediction_table(sites, paths, kappa, settings, snakemake.threads), snakemake.output[0]
    )
