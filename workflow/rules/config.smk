# The checked config, and the plan of networks that it asks for.

import os

from snakemake.common.configfile import load_configfile

from polypath.base.errors import PolypathError, printable
from polypath.pipeline.config import load_config
from polypath.pipeline.config_file import read_config_file
from polypath.pipeline.plan import Plan


def config_layer(file):
    """A file's settings. One that is a YTE template is Snakemake's to fill in."""
    settings = read_config_file(file)
    return load_configfile(file) if "__use_yte__" in settings else settings


def config_layers():
    """The settings in order of precedence. The files are read afresh, because Snakemake's YAML
    has already turned 010 into 8, and an empty section into the loss of its defaults."""
    if workflow.modifier.skip_configfile:  # a module of another workflow, which gave the config
        return [read_config_file(HOME / "config" / "config.yaml"), config]
    given = len(workflow.overwrite_configfiles)
    files = [*workflow.configfiles[given:], *workflow.configfiles[:given]]
    return [*map(config_layer, files), workflow.config_settings.config or {}]


def config_names():
    """The user's own config files, for a message."""
    own = [
        file
        for file in map(os.path.abspath, workflow.configfiles)
        if HOME not in Path(file).parents or HOME.samefile(".")
    ]
    return " + ".join(sorted({os.path.relpath(file) for file in own})) or "config"


try:
    layers = config_layers()
except PolypathError as error:
    raise SystemExit(printable(f"polypath: {error}"))
try:
    checked = load_config(layers, HOME)
    config.clear()
    config.update(checked)
    plan = Plan(config, HOME)
except PolypathError as error:
    raise SystemExit(printable(f"polypath: {config_names()}: {error}"))
