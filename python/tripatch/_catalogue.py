"""The schemes, and how they rank on the caller's data."""

import html
import json
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal, Protocol, TypeVar, Unpack

from numpy.typing import ArrayLike

from . import _core
from ._arrays import text, texts
from ._notes import warn_of
from ._recipe import Options, Recipe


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


@dataclass(frozen=True)
class Ranking:
    """How one scheme did in `compare`. A measure that does not apply is `None`."""

    COLUMNS: ClassVar[tuple[str, ...]] = (
        "scheme",
        "smoothness",
        "rms",
        "max",
        "overshoot",
        "curvature_jump",
        "derivatives",
        "auto",
    )

    scheme: str
    fitted: str
    """The same, but for `auto`: the scheme that it chose."""
    derivatives: str | None
    auto: bool
    """Whether it is what `auto` chooses."""
    smoothness: str
    error: Literal["true", "held-out"]
    """What `rms` and `max` are measured against: the function, or points that were held out."""
    holdout: str | None
    smoothing: float | None
    rms: float | None
    max: float | None
    overshoot: float
    """As a share of the range of the values."""
    curvature_jump: float | None
    seconds: float


class Row(Protocol):
    COLUMNS: ClassVar[tuple[str, ...]]


R = TypeVar("R", bound=Row)


class Table(list[R]):
    """A list that prints its main columns as a table. `pandas.DataFrame(table)` has them all."""

    def _cells(self) -> list[list[str]]:
        columns = self[0].COLUMNS if self else ()
        return [list(columns), *([cell(getattr(row, column)) for column in columns] for row in self)]

    def __repr__(self) -> str:
        rows = self._cells()
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)

    def _repr_html_(self) -> str:
        def line(tag: str, row: list[str]) -> str:
            cells = (f'<{tag} style="text-align: left">{html.escape(text)}</{tag}>' for text in row)
            return f"<tr>{''.join(cells)}</tr>"

        heading, *rows = self._cells()
        return f"<table><thead>{line('th', heading)}</thead><tbody>{''.join(line('td', row) for row in rows)}</tbody></table>"


def cell(value: object) -> str:
    match value:
        case None:
            return "-"
        case bool():
            return "yes" if value else ""
        case float():
            return f"{value:.3g}"
        case _:
            return str(value)


def schemes() -> Table[Scheme]:
    """Every scheme, family by family. Those whose names begin with `tetra-` are for volumes."""
    table: Table[Scheme] = Table()
    for scheme in json.loads(_core.schemes()):
        parameters = (Parameter(own["name"], own["default"], tuple(own["range"])) for own in scheme.pop("parameters"))
        table.append(Scheme(parameters=tuple(parameters), **scheme))
    return table


def compare(
    points: ArrayLike,
    values: ArrayLike | None = None,
    schemes: str | Sequence[str] | None = None,
    *,
    holdout: Literal["groups", "random", "blocks"] = "groups",
    **options: Unpack[Options],
) -> Table[Ranking]:
    """Ranks schemes by how well they predict held-out points, the least RMS error first.

    Parameters
    ----------
    points, values, **options
        As in `fit`, with one value for each point. With `function=`, the errors are against that.
    schemes
        Their names. The default is all that apply, with `auto`'s choice marked.
    holdout
        What is held out at once: whole lines and clusters where the points form them, single points, or blocks.
    """
    recipe = Recipe.of(points, values, "auto", options)
    if len(recipe.sets) > 1:
        raise ValueError(f"values: compare takes one set, not {len(recipe.sets)}")
    names = ["auto"] if schemes is None else texts("schemes", schemes)
    if not names:
        raise ValueError("schemes: give at least one, or None for all")
    rankings, remarks = _core.compare(recipe, names, text("holdout", holdout))
    warn_of(remarks)
    return Table(Ranking(**ranking) for ranking in json.loads(rankings))
