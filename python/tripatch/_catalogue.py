"""The list of schemes."""

import json
from dataclasses import dataclass
from typing import ClassVar

from . import _core

# Pickles of a ranking name these two in this module.
from ._studies import Ranking
from ._table import Table

__all__ = ["Parameter", "Ranking", "Scheme", "Table", "schemes"]


@dataclass(frozen=True)
class Parameter:
    """A number that tunes a scheme."""

    name: str
    """Its keyword in `fit`."""
    default: float
    range: tuple[float, float]


@dataclass(frozen=True)
class Scheme:
    """One way of interpolating."""

    COLUMNS: ClassVar[tuple[str, ...]] = ("name", "smoothness", "precision", "needs", "summary")

    name: str
    title: str
    family: str
    source: str
    summary: str
    smoothness: str
    """C0, C1, C2 or C∞."""
    precision: int
    """The degree of the polynomials that it reproduces, given exact derivatives. 255 means any."""
    needs: str
    """What it reads. All but a function can be estimated from the values."""
    parameters: tuple[Parameter, ...]


def schemes() -> Table[Scheme]:
    """Every scheme, family by family. Those whose names begin with `tetra-` are for volumes."""
    table: Table[Scheme] = Table()
    for scheme in json.loads(_core.schemes()):
        parameters = (Parameter(own["name"], own["default"], tuple(own["range"])) for own in scheme.pop("parameters"))
        table.append(Scheme(parameters=tuple(parameters), **scheme))
    return table
