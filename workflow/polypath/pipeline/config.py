"""Checking a config before any job starts."""

import math
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import yaml
from jsonschema import Draft202012Validator, ValidationError, validators

from polypath.analysis.options import Analysing
from polypath.base.errors import PolypathError
from polypath.base.options import spellings
from polypath.network.reading import Reading

Config = Mapping[str, Any]
OPTIONS = {"reading": Reading, "analysing": Analysing}
# JSON Schema counts 2.0 as an integer and NaN as a number; the code that reads them does not.
STRICT = Draft202012Validator.TYPE_CHECKER.redefine_many(
    {
        "integer": lambda _, value: type(value) is int,
        "number": lambda _, value: type(value) in (int, float) and math.isfinite(value),
    }
)


def lookup(config: Config, key: str) -> Any:
    """The value at a dotted key."""
    value: Any = config
    for part in key.split("."):
        value = value[part]
    return value


def explain(error: ValidationError) -> str:
    """A schema violation, led by its key."""
    path = "".join(f"[{p}]" if isinstance(p, int) else f".{p}" for p in error.absolute_path)
    if error.validator == "additionalProperties":
        known = error.schema["properties"]
        key = next(str(key) for key in error.instance if key not in known)
        hint = "".join(f"; did you mean {near}?" for near in get_close_matches(key, known, 1))
        return f"unknown key {f'{path}.{key}'.lstrip('.')}{hint}"
    return f"{path.lstrip('.')}: {error.message}"


def melt_faults(config: Config) -> Iterator[str]:
    """Melts that cannot be made, and cross-links that cannot fit."""
    melt, holdout = config["melt"], config["prediction"]["holdout"]
    if melt["file"] and melt["count"] > 1:
        yield "melt.count: one file is one melt; set melt.file to null to equilibrate several"
    counts = {"melt": "networks.crosslinks", "prediction.holdout": "prediction.holdout.crosslinks"}
    for (key, links), recipe in zip(counts.items(), (melt, holdout), strict=True):
        beads = recipe["chains"] * recipe["beads"]
        if not 0.3 <= (density := beads / recipe["box"] ** 3) <= 1.2:
            yield f"{key}.box: the beads in this box have a density of {density:.3g}, not a melt's"
        if 2 * max(lookup(config, links), default=0) > beads:
            yield f"{links}: {beads} beads hold at most {beads // 2} cross-links"


def rate_faults(config: Config) -> Iterator[str]:
    """Rates at which a tree cannot grow, or that are no probabilities."""
    nu = config["models"]["nu"]
    nu = 2 / config["melt"]["beads"] if nu is None else nu
    published = [
        entry["published_kappa"] for entry in config["histograms"] if "published_kappa" in entry
    ]
    sets = {
        "histograms: published_kappa": (published, nu),
        "trajectories.kappa": ([config["trajectories"]["kappa"]], config["trajectories"]["nu"]),
        "validation.rates": (config["validation"]["rates"], config["validation"]["nu"]),
        "purging.rates": (config["purging"]["rates"], config["purging"]["nu"]),
        "purging.kappa": ([config["purging"]["kappa"]], config["purging"]["nu"]),
    }
    for key, (rates, death) in sets.items():
        for rate in rates:
            if rate + death > 1 or 2 * rate * (1 - death) <= death:
                yield f"{key}: with nu {death:g}, {rate} is either subcritical or above 1 - nu"


def list_faults(config: Config) -> Iterator[str]:
    """Values that must agree with others."""
    paths, networks, purge = config["paths"], config["networks"], config["walks"]["purge"]
    if stray := set(paths["fit_offsets"]) - set(paths["offsets"]):
        yield f"paths.fit_offsets: {min(stray)} is not among paths.offsets"
    shown = {entry["crosslinks"] for entry in config["histograms"]}
    if not networks["files"] and (stray := shown - set(networks["crosslinks"])):
        yield f"histograms: crosslinks {min(stray)} is not among networks.crosslinks"
    if purge["keep"] > purge["above"]:
        yield "walks.purge.keep: it exceeds walks.purge.above"
    if config["msid"]["plateau"][0] > config["msid"]["plateau"][1]:
        yield "msid.plateau: the lower end must come first"
    for name, colour in config["figures"]["colours"].items():
        if not is_colour(colour):
            yield f"figures.colours.{name}: {colour!r} is not a colour"


def path_faults(config: Config) -> Iterator[str]:
    """File names that Snakemake would take for patterns."""
    files = [{"path": e} if isinstance(e, str) else e for e in config["networks"]["files"]]
    named = {
        key: [{"path": lookup(config, key)}] for key in ("melt.file", "prediction.holdout.file")
    }
    named |= {"networks.files": files, "analysis.series": config["analysis"]["series"]}
    for key, entries in named.items():
        for entry in entries:
            for path in entry.get("path"), entry.get("topology"), *entry.get("files", []):
                if path and "{" in path:
                    yield f"{key}: Snakemake cannot take the braces in {path!r}; rename or link it"


def is_colour(colour: str) -> bool:
    """Whether matplotlib takes it. Only a name is worth the import."""
    if colour.startswith("#"):
        return len(colour) in (4, 5, 7, 9)
    from matplotlib.colors import is_color_like

    return is_color_like(colour)


def with_options(schema: Any) -> Any:
    """The schema, with the keys of each set of options that it names."""
    if not isinstance(schema, dict):
        return schema
    whole = {key: with_options(value) for key, value in schema.items()}
    for name in whole.pop("options", []):
        whole["properties"] |= {key: how.schema for key, how in spellings(OPTIONS[name])}
    return whole


def check_config(config: Config, schema: Path) -> None:
    """Raise an error that names every key at fault."""
    validator = validators.extend(Draft202012Validator, type_checker=STRICT)
    errors = validator(with_options(yaml.safe_load(schema.read_text()))).iter_errors(config)
    faults = sorted(map(explain, errors))
    checks = melt_faults, rate_faults, list_faults, path_faults
    faults = faults or [fault for check in checks for fault in check(config)]
    if faults:
        raise PolypathError("; ".join(faults))
