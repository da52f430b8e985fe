"""Which function makes each figure's marks."""

from collections.abc import Callable
from functools import partial

from polypath.study.figures import agreement, audit, departures, pictures, tears, trees
from polypath.study.group import PAPER_MODELS

BUILDERS: dict[str, Callable[..., agreement.Series]] = {
    "paths": pictures.paths,
    "trees": trees.trees,
    "msid": pictures.msid,
    **{f"{m}_densities": partial(agreement.densities, model=m) for m in PAPER_MODELS},
    **{f"{m}_offsets": partial(agreement.offsets, model=m) for m in PAPER_MODELS},
    **{f"{m}_rates": partial(agreement.rates, model=m) for m in PAPER_MODELS},
    "trajectories": pictures.trajectories,
    "walk_speeds": partial(audit.speeds, models=["brw", "gbrw"]),
    "bbm_speed": partial(audit.speeds, models=["bbm"]),
    "intercepts": agreement.intercepts,
    "eight_chain": audit.theories,
    "purging": audit.purging,
    "causes": audit.causes,
    "prediction": audit.prediction,
    "departures": departures.departures,
    "tears": tears.tears,
    "damage": tears.damage,
}
