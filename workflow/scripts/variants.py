"""Simulate and solve the models that the paper names and does not plot."""

from typing import TYPE_CHECKING

import pandas as pd

from polypath.base.tables import write_table
from polypath.branching.exact.solve import solve
from polypath.pipeline.job import logged
from polypath.study.checks import bias_row
from polypath.study.sampled import Sampler, purge_setting
from polypath.study.site import load_sites, other_models

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    settings = snakemake.params.settings
    (site,) = load_sites(snakemake.input.kappa, snakemake.input.msid, snakemake.input.fit)
    sampler = Sampler(settings["seed"], purge_setting(settings["purge"]), snakemake.threads)
    rows = []
    for name, model in other_models(site, settings).items():
        (law,) = solve(model, [max(settings["fit_offsets"]) * site.cell])
        rows.append(
            {"variant": name} | bias_row(model, law, settings["sweep_paths"], sampler, name)
        )
    write_table(pd.DataFrame(rows), snakemake.output[0])
