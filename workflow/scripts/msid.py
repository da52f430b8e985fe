"""Measure and fit the MSID."""

from typing import TYPE_CHECKING

import pandas as pd

from polypath.base.errors import require
from polypath.base.tables import write_table
from polypath.network.describe import describe
from polypath.network.msid import msid_table
from polypath.network.read import read_network
from polypath.pipeline.entries import reading
from polypath.pipeline.job import logged
from polypath.study.chains import fit_row, mean_msid

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    settings = snakemake.params.settings
    tables = []
    for source in settings["sources"]:
        network = read_network(source["path"], **reading(source))
        tables.append(msid_table(network))
        require(len(tables[-1]), f"{source['path']}: there are no chains to measure")
    msid = mean_msid(tables)
    write_table(msid, snakemake.output.msid)
    write_table(
        pd.DataFrame([fit_row(msid, describe(network), settings["plateau"])]), snakemake.output.fit
    )
