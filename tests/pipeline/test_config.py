import copy

import pytest
import yaml
from snakemake.utils import update_config

from polypath import PolypathError
from polypath.pipeline.config import check_config, with_options
from polypath.pipeline.launch import with_defaults
from polypath.pipeline.plan import Plan
from systems import ROOT

SCHEMA = ROOT / "workflow/schemas/config.schema.yaml"
DEFAULTS = yaml.safe_load((ROOT / "config/config.yaml").read_text())


def planned(text):
    config = copy.deepcopy(DEFAULTS)
    update_config(config, yaml.safe_load(text))
    check_config(config, SCHEMA)
    return Plan(config, ROOT)


def test_the_schema_and_the_defaults_have_the_same_keys():
    def keys(tree, of_schema):
        children = tree.get("properties") if of_schema else tree if isinstance(tree, dict) else None
        return children and {key: keys(child, of_schema) for key, child in children.items()}

    assert keys(with_options(yaml.safe_load(SCHEMA.read_text())), True) == keys(DEFAULTS, False)


@pytest.mark.parametrize(
    "stored", sorted((ROOT / "tests/pipeline/stored").iterdir()), ids=lambda f: f.name
)
def test_a_config_stored_with_a_release_still_opens(stored):
    assert len(planned(stored.read_text()).groups) == 14


def test_the_default_and_the_full_study():
    default, full = (
        planned((ROOT / f"config/{name}.yaml").read_text()) for name in ("config", "full")
    )
    assert len(default.groups) == 14
    assert default.batches["x6000"] == ["x6000-r0", "x6000"]
    assert len(default.drawn_in("x6000")) == 9
    assert len(set(full.drawn["x2000"].melts.values())) == 10
    assert {count for group in full.groups for _, count in full.path_counts(group)} == {1000}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("sead: 1", "unknown key sead; did you mean seed"),
        ("models: {betta: 0.3}", r"unknown key models.betta; did you mean beta"),
        ("models: {beta: 1.5}", "models.beta: 1.5 is greater"),
        ("models: {nu: .nan}", "models.nu"),
        ("models:", "models: None is not"),
        ("networks: {replicates: 2.0}", "networks.replicates"),
        ("networks: {crosslinks: [6000, 13600, -1]}", r"networks.crosslinks\[2\]"),
        ("networks: {crosslinks: [6000, 13600, 200000]}", "networks.crosslinks: 250000 beads"),
        ("networks: {crosslinks: [6000]}", "histograms: crosslinks 13600"),
        ("networks: {files: [{paht: a}]}", r"unknown key networks.files\[0\].paht"),
        ("networks: {files: [a/n.data, b/n.data]}", "two entries are called n"),
        ("networks: {files: ['{n}.data']}", r"networks.files: .*braces"),
        ("paths: {offsets: [0.5, 1]}", "paths.fit_offsets: 0.25"),
        ("melt: {count: 3}", "melt.count"),
        ("melt: {box: 20}", "melt.box"),
        ("validation: {rates: [0.001]}", "validation.rates"),
        ("walks: {purge: {keep: 10000}}", "walks.purge.keep"),
        ("figures: {colours: {brw: blurple}}", "figures.colours.brw"),
    ],
)
def test_a_fault_is_named(text, message):
    with pytest.raises(PolypathError, match=message):
        planned(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (b"seed: 1\n# caf\xe9\n", "line 2: not UTF-8"),
        ("seed: 1\n".encode("utf-16"), "line 1: not UTF-8"),
        (b"models:\n\tbeta: 0.3\n", "line 2: not YAML"),
        (
            b"models: {nu: 0}\nseed: 1\nmodels: {beta: 0.3}\n",
            "line 3: the key models is given twice",
        ),
        (b"", "it holds no"),
    ],
)
def test_a_damaged_file_is_named_with_its_line(command, tmp_path, monkeypatch, text, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.yaml").write_bytes(text)
    status, _, errors = command("run", "--configfile=mine.yaml")
    assert status == 1
    assert errors.startswith(f"polypath: mine.yaml: {message}")


def test_a_run_takes_all_cores_unless_told_otherwise():
    assert with_defaults(["-n"], ROOT) == ["-n", "--cores", "all"]
    assert with_defaults(["-nc2"], ROOT) == ["-nc2"]
    assert with_defaults(["--profile", "slurm"], ROOT) == [
        "--profile",
        str(ROOT / "workflow/profiles/slurm"),
    ]
