import re

import yaml

import polypath
from polypath.pipeline.code import PACKAGE
from polypath.plots.draw import COLOURS
from polypath.plots.layouts import LAYOUTS
from polypath.study.figures.builders import BUILDERS
from systems import ROOT


def test_the_library_does_not_import_snakemake():
    assert not [
        f for f in PACKAGE.rglob("*.py") if re.search(r"(import|from) snakemake", f.read_text())
    ]


def test_every_public_name_loads_and_is_in_the_reference():
    reference = (ROOT / "docs" / "api.md").read_text()
    for name in polypath.__all__:
        assert getattr(polypath, name).__doc__
        assert f"`{name}" in reference


def test_figures_have_a_builder_a_layout_and_the_default_colours():
    figures = yaml.safe_load((ROOT / "workflow/report/figures.yaml").read_text())
    assert {name.partition("_")[2] for name in figures} == set(BUILDERS) == set(LAYOUTS)
    assert (
        yaml.safe_load((ROOT / "config/config.yaml").read_text())["figures"]["colours"] == COLOURS
    )


def test_conda_environments_repeat_the_pins():
    pins = {
        line for file in (ROOT / "envs").glob("*.txt") for line in file.read_text().splitlines()
    }
    for file in (ROOT / "envs").glob("*.yaml"):
        assert set(yaml.safe_load(file.read_text())["dependencies"][-1]["pip"]) <= pins
