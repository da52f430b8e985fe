"""Draw the cross-links of each network of a group."""

from typing import TYPE_CHECKING

import numpy as np

from polypath.base.arrays import load_records, save_arrays
from polypath.base.beads import Beads
from polypath.base.seeds import derive_seed
from polypath.melt.crosslink import draw_links
from polypath.pipeline.job import logged

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    settings = snakemake.params.settings
    links = {}
    for beads, pairs in zip(snakemake.input.beads, snakemake.input.pairs, strict=True):
        ((key, melt),) = load_records(beads, Beads).items()
        candidates = np.load(pairs)["pairs"]
        for name in (name for name, own in settings["melts"].items() if own == key):
            seed = derive_seed(settings["seed"], "links", name)
            links[name] = draw_links(melt, candidates, settings["crosslinks"], seed)
    save_arrays(snakemake.output[0], links)
