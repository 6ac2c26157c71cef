"""What a surface gives, beside arrays of values."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats


@dataclass(frozen=True, eq=False)
class Grid:
    """A field on regular nodes. It unpacks as `x, y, values`, so `plt.contourf(*grid)` draws it."""

    axes: tuple[Floats, ...]
    """The nodes along x, y and, in a volume, z."""
    values: Floats
    """Of the shape (ny, nx), or (nz, ny, nx), with row 0 at the least y. NaN outside."""

    @property
    def x(self) -> Floats:
        return self.axes[0]

    @property
    def y(self) -> Floats:
        return self.axes[1]

    def __iter__(self) -> Iterator[Floats]:
        return iter((*self.axes, self.values))


class Contour(NamedTuple):
    """The lines on which a field has one value."""

    level: float
    lines: list[Floats]
    """Each of the shape (m, 2), with higher values on its left. A closed one ends where it starts."""


class Mesh(NamedTuple):
    """Triangles that share their corners."""

    points: Floats
    """Of the shape (n, 3)."""
    triangles: NDArray[np.intp]
    """Of the shape (m, 3): indices of the points."""


@dataclass(frozen=True, eq=False)
class BezierPatches:
    """Triangular Bezier patches of one degree, as heights. It unpacks as `points, triangles, ordinates`."""

    points: Floats
    """Of the shape (n, 2): the corners."""
    triangles: NDArray[np.intp]
    """Of the shape (m, 3): indices of the points, counter-clockwise."""
    ordinates: Floats
    """A row for each triangle: from its corner 0 to its corner 1, and then row by row towards its corner 2."""
    degree: int
    error: float | None
    """The largest difference in height from the surface that was measured. `None` for the surface's own pieces."""

    def __iter__(self) -> Iterator[Floats | NDArray[np.intp]]:
        return iter((self.points, self.triangles, self.ordinates))


class Section(NamedTuple):
    """A surface along a straight line. There is a station on each side of each edge of the mesh."""

    distance: Floats
    """From the start, on the ground."""
    x: Floats
    y: Floats
    values: dict[str, Floats]
    """By field. NaN outside."""


class Smoothed(NamedTuple):
    """How far a smoothed surface is from its points."""

    share: float
    """The smoothing that was applied, from 0 to 0.95."""
    rms_residual: float
    """Of the values less the surface's heights, without the blunders."""
