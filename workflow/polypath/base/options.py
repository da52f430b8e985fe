"""Options that are declared once, for the command line, the config and Python.

A set of options is a frozen dataclass whose fields come from `option`. The field's name is the
Python keyword and the config key.
"""

import inspect
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, TypeVar

T = TypeVar("T")
Function = TypeVar("Function", bound=Callable[..., Any])
TEXT = {"type": "string", "minLength": 1}


@dataclass(frozen=True)
class Spelling:
    """How an option is typed: its flag, its arguments to argparse, and its JSON Schema."""

    flag: str
    arguments: Mapping[str, Any]
    schema: Mapping[str, Any]


def option(default: Any, flag: str, schema: Mapping[str, Any], **arguments: Any) -> Any:
    """A dataclass field that is also a flag and a config key."""
    return field(default=default, metadata={"spelling": Spelling(flag, arguments, schema)})


def choice(choices: tuple[str, ...], flag: str, help: str) -> Any:
    """An option that takes one of a few words, the first by default."""
    return option(choices[0], flag, {"enum": list(choices)}, choices=choices, help=help)


def spellings(options: Any) -> Iterator[tuple[str, Spelling]]:
    """The name and spelling of each option of a set."""
    return ((item.name, item.metadata["spelling"]) for item in fields(options))


def picked(options: type[T], values: Mapping[str, Any]) -> dict[str, Any]:
    """Those of the values that are options of this set and were given."""
    return {name: values[name] for name, _ in spellings(options) if values.get(name) is not None}


def with_keywords(options: Any) -> Callable[[Function], Function]:
    """Show a function's `**keywords` as the options of a set, to `help` and to editors."""

    def decorate(function: Function) -> Function:
        own, theirs = inspect.signature(function), inspect.signature(options)
        named = [p for p in own.parameters.values() if p.kind is not p.VAR_KEYWORD]
        named += [p.replace(kind=p.KEYWORD_ONLY) for p in theirs.parameters.values()]
        function.__signature__ = own.replace(parameters=named)  # type: ignore[attr-defined]
        return function

    return decorate
