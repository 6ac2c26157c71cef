"""What a surface gives, beside arrays of values."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats

if TYPE_CHECKING:
    import xarray


@dataclass(frozen=True, eq=False)
class Grid:
    """A field on regular nodes. It unpacks as `x, y, values`, so `plt.contourf(*grid)` draws it."""

    axes: tuple[Floats, ...]
    """The nodes along x, y and, in a volume, z."""
    values: Floats
    """Of the shape (ny, nx), or (nz, ny, nx), with row 0 at the least y. NaN outside."""
    field: str = "z"
    """What the values are of."""
    crs: str | None = None
    """The coordinate system of x and y, if it is known."""

    @property
    def x(self) -> Floats:
        return self.axes[0]

    @property
    def y(self) -> Floats:
        return self.axes[1]

    def __iter__(self) -> Iterator[Floats]:
        return iter((*self.axes, self.values))

    def to_xarray(self) -> "xarray.DataArray":
        """With the dimensions y and x, after z in a volume, and `crs` among its attributes. It needs xarray."""
        import xarray

        coordinates = dict(zip("xyz", self.axes, strict=False))
        of_sets = [f"set_{axis}" for axis in range(self.values.ndim - len(self.axes))]
        attributes = {} if self.crs is None else {"crs": self.crs}
        dimensions = [*reversed(coordinates), *of_sets]
        return xarray.DataArray(self.values, coordinates, dimensions, name=self.field, attrs=attributes)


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


@dataclass(frozen=True)
class Statistics:
    """What is measured on a surface, inside its mask. Areas are in plan; for geographic data, in square metres."""

    area: float
    mean: float
    rms: float
    """Of the height itself."""
    deviation: float
    """The same about the mean."""
    min: tuple[float, float, float]
    """The lowest point, (x, y, z)."""
    max: tuple[float, float, float]
    """The highest point."""
    level: float
    above: float
    """The volume between the level and the surface above it. Of a difference, it is the fill."""
    below: float
    """The same below the level, or the cut. It is not negative."""
    tolerance: float
    """How far the quadrature may have moved either volume. It says nothing of how far the surface is from the truth."""
    areas: tuple[float, float] | None
    """Of a difference: the whole area of each of the two surfaces."""

    @property
    def peak_to_valley(self) -> float:
        return self.max[2] - self.min[2]


class Form(NamedTuple):
    """The shape that `remove` has subtracted."""

    kind: str
    formula: str
    """Its height in x and y, as `function` takes one."""
    description: str
    """Its equation to six digits; or for a sphere, its radius and its centre."""
