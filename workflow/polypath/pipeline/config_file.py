"""Faults in a config file's text, which Snakemake reports without a place or not at all."""

from pathlib import Path

import yaml

from polypath.base.atomic import PathLike
from polypath.base.errors import PolypathError, require


def check_unique_keys(node: yaml.Node | None, path: PathLike) -> None:
    """YAML lets a repeated key silently replace the first, with all that stood under it."""
    if isinstance(node, yaml.SequenceNode):
        for item in node.value:
            check_unique_keys(item, path)
    elif isinstance(node, yaml.MappingNode):
        seen = set()
        for key, value in node.value:
            where = f"{path}: line {key.start_mark.line + 1}"
            require(str(key.value) not in seen, f"{where}: the key {key.value} is given twice")
            seen.add(str(key.value))
            check_unique_keys(value, path)


def check_config_file(path: PathLike) -> None:
    """Refuse a file that is not UTF-8 YAML with distinct keys at its top."""
    try:
        text = Path(path).read_text(encoding="utf-8")
        root = yaml.compose(text.replace("\t", " ") if text.lstrip()[:1] == "{" else text)
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise PolypathError(f"{path}: line {line}: not UTF-8; save the file as UTF-8") from None
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise PolypathError(f"{path}: line {line}: not YAML: {error.problem}") from None
    except (yaml.YAMLError, OSError) as error:
        cause = getattr(error, "strerror", None) or str(error).splitlines()[0]
        raise PolypathError(f"{path}: {cause}") from None
    require(isinstance(root, yaml.MappingNode), f"{path}: it holds no `key: value` settings")
    check_unique_keys(root, path)
