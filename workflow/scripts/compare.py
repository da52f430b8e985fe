"""Set the models beside the networks."""

from typing import TYPE_CHECKING

import pandas as pd

from polypath.base.tables import read_table, read_tables, write_table
from polypath.pipeline.job import logged
from polypath.study.distributions import distribution_table
from polypath.study.moments import network_moments
from polypath.study.sweep import model_tables, network_sweep

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    settings = snakemake.params.settings
    kappa, paths = read_table(snakemake.input.kappa), read_table(snakemake.input.paths)
    walks, offsets = read_tables(snakemake.input.walks), settings["fit_offsets"]
    moments, sweep = model_tables(walks, read_tables(snakemake.input.exact), offsets)
    write_table(pd.concat([network_moments(paths, kappa), moments]), snakemake.output.moments)
    write_table(pd.concat([network_sweep(paths, kappa, offsets), sweep]), snakemake.output.sweep)
    counts, laws = read_table(snakemake.input.counts), read_tables(snakemake.input.laws)
    write_table(
        distribution_table(counts, walks, laws, settings["groups"]), snakemake.output.distributions
    )
