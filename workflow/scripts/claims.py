"""Audit the paper."""

from typing import TYPE_CHECKING

from polypath.base.tables import write_table
from polypath.pipeline.job import logged
from polypath.study.claims import asymptotics, models, networks
from polypath.study.claims.verdict import claim_table
from polypath.study.results import Results

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    settings = snakemake.params.settings
    results = Results(snakemake.input.tables, settings["featured"], settings["fit_offsets"])
    claims = [
        *networks.published_values(results),
        *networks.trends(results),
        *models.agreement(results),
        *models.simplifications(results),
        *models.purging(results),
        *asymptotics.eight_chain(results),
        *asymptotics.logarithms(results, settings["long_distances"]),
    ]
    write_table(claim_table(claims), snakemake.output[0])
