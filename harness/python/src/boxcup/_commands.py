"""The commands, with their options as keywords and their rows as values."""

import json
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from boxcup._server import run

File = str | os.PathLike[str]
Option = File | float | bool | Sequence[str] | None

# The process stays in the folder in which it started, while the caller may move.
_FILE_OPTIONS = frozenset({"figure", "out", "proof", "start"})


@dataclass(frozen=True)
class Solution:
    """The outcome of a solve. At a limit or Ctrl-C it has the best point and a valid bound."""

    status: str
    objective: float | None
    bound: float | None
    values: Mapping[str, float]
    proof: str | None
    nodes: int
    seconds: float


def _run(command: str, operands: Sequence[str], options: Mapping[str, Option]) -> Any:
    words = [command, "--format=json"]
    for key, value in options.items():
        flag = "--" + key.replace("_", "-")
        if value is True:
            words.append(flag)
        elif key in _FILE_OPTIONS and isinstance(value, str | os.PathLike):
            words.append(f"{flag}={os.path.abspath(value)}")
        elif isinstance(value, Sequence) and not isinstance(value, str):
            words.extend(f"{flag}={each}" for each in value)
        elif value is not None and value is not False:
            words.append(f"{flag}={value}")
    return json.loads(run([*words, "--", *operands]))


def solve(model: File, **options: Option) -> Solution:
    """Finds the global optimum of a model file."""
    row = _run("solve", [os.path.abspath(model)], options)[0]
    return Solution(
        status=row["status"],
        objective=row["objective"],
        bound=row["bound"],
        values=row["values"] or {},
        proof=row["proof"],
        nodes=row["nodes"],
        seconds=row["seconds"],
    )


def bound(model: File, **options: Option) -> list[dict[str, Any]]:
    """The bound of each relaxation, one row for each."""
    return list(_run("bound", [os.path.abspath(model)], options))


def volume(*ranges: tuple[float, float] | str, **options: Option) -> list[dict[str, Any]]:
    """The volumes of a term's relaxations. A range is a pair, or a text such as ``x=0:1``."""
    operands = [each if isinstance(each, str) else f"{each[0]}:{each[1]}" for each in ranges]
    return list(_run("volume", operands, options))


def advise(model: File, **options: Option) -> Any:
    """How to group a model's products and which relaxation to use, as ``advise`` gives it."""
    return _run("advise", [os.path.abspath(model)], options)
