"""Build the networks of a batch from their melts and cross-links."""

from typing import TYPE_CHECKING

import numpy as np

from polypath.base.arrays import load_records, save_records
from polypath.base.beads import Beads
from polypath.network.build import linked_graph
from polypath.pipeline.job import logged

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    settings = snakemake.params.settings
    melts = {
        key: melt
        for file in snakemake.input.beads
        for key, melt in load_records(file, Beads).items()
    }
    links = np.load(snakemake.input.links)
    graphs = {
        name: linked_graph(melts[key], links[name], settings["sigma"])
        for name, key in settings["melts"].items()
    }
    save_records(snakemake.output[0], graphs)
