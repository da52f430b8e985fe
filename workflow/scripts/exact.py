"""Solve a model for every group."""

from typing import TYPE_CHECKING

import pandas as pd

from polypath.base.tables import write_table
from polypath.pipeline.job import logged
from polypath.study.site import load_sites
from polypath.study.solved import law_tables

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    settings = snakemake.params.settings
    sites = load_sites(snakemake.input.kappa, snakemake.input.msid, snakemake.input.fit)
    moments, laws = zip(
        *(law_tables(site, snakemake.wildcards.model, settings) for site in sites), strict=True
    )
    write_table(pd.concat(moments), snakemake.output.moments)
    write_table(pd.concat(laws), snakemake.output.laws)
