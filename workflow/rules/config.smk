# The checked config, and the plan of networks that it asks for.

import os

from polypath.base.errors import PolypathError
from polypath.pipeline.config import check_config
from polypath.pipeline.plan import Plan

try:
    check_config(config, HOME / "workflow" / "schemas" / "config.schema.yaml")
    plan = Plan(config, HOME)
except PolypathError as error:
    own = [
        file
        for file in map(os.path.abspath, workflow.configfiles)
        if HOME not in Path(file).parents or HOME.samefile(".")
    ]
    names = " + ".join(sorted({os.path.relpath(file) for file in own})) or "config"
    raise SystemExit(f"polypath: {names}: {error}")
