"""Simulations held against the exact law and the closed forms."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from polypath.base.moments import fit_speed, sample_summary
from polypath.branching.exact.law import Law
from polypath.branching.exact.solve import solve
from polypath.branching.model import Model
from polypath.branching.theory import front_constants
from polypath.study.sampled import Sampler
from polypath.study.site import Settings


def unit_model(name: str, kappa: float, nu: float) -> Model:
    """The models of Appendix B: unit jumps on the sphere, or unit variance in each coordinate."""
    return Model(name, kappa, None if name == "bbm" else nu, 1.0 if name == "brw" else math.sqrt(3))


def speed_row(
    model: Model, distances: Sequence[float], paths: int, sampler: Sampler
) -> dict[str, Any]:
    """c1 fitted to simulated and to exact means, and c1 in theory."""
    times = [
        sampler.times(model, q, paths, "validation", model.name, model.kappa) for q in distances
    ]
    simulated, error = fit_speed(distances, np.transpose(times))
    return {
        "source": model.name,
        "kappa": model.kappa,
        "paths": paths,
        "simulated": simulated,
        "simulated_error": error,
        "exact": fit_speed(distances, [law.mean for law in solve(model, distances)])[0],
        "theory": front_constants(model)[0],
    }


def bias_row(
    model: Model, law: Law, paths: int, sampler: Sampler, *labels: object
) -> dict[str, Any]:
    """A simulation's moments beside the exact ones."""
    summary = sample_summary(sampler.times(model, law.distance, paths, *labels))
    about = {"kappa": model.kappa, "jump": model.jump, "distance": law.distance, "paths": paths}
    moments = {key: summary[key] for key in ("mean", "mean_error", "sd", "sd_error")}
    return about | moments | {"exact_mean": law.mean, "exact_sd": law.sd}


def purging_table(settings: Settings, paths: int, sampler: Sampler) -> pd.DataFrame:
    """The unit BRW with purging, along distance, rate and purge size in turn."""
    above, keep = settings["purge"]["above"], settings["purge"]["keep"]
    kappa, distance = settings["kappa"], settings["distance"]
    cases = [("distance", kappa, q, above) for q in settings["distances"]]
    cases += [("rate", rate, distance, above) for rate in settings["rates"]]
    cases += [("size", kappa, distance, size) for size in settings["sizes"]]
    results = {}
    for rate in {case[1] for case in cases}:
        model = Model("brw", rate, settings["nu"])
        own = {case[2:] for case in cases if case[1] == rate}
        laws = {law.distance: law for law in solve(model, sorted({q for q, _ in own}))}
        for q, size in own:
            purged = replace(sampler, purge=(size, max(1, size * keep // above)))
            results[rate, q, size] = bias_row(
                model, laws[q], paths, purged, "purging", rate, q, size
            )
    return pd.DataFrame([{"sweep": case[0], "size": case[3]} | results[case[1:]] for case in cases])
