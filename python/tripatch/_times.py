"""Dates and durations as coordinates. As in SciPy, they are counts of their unit."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ._arrays import as_array


@dataclass(frozen=True)
class TimeAxes:
    """Queries are counted in the points' units, where SciPy would count them in their own."""

    # For each coordinate of the points, or one for all.
    types: tuple[np.dtype[Any], ...] = ()

    @staticmethod
    def of(points: object) -> "TimeAxes":
        parts = points if isinstance(points, tuple) else (points,)
        types = tuple(as_array("points", part).dtype for part in parts)
        return TimeAxes(types if any(own.kind in "Mm" for own in types) else ())

    def counted(self, name: str, coordinates: object) -> Any:
        """One array, or a tuple of one for each coordinate, with numbers in the place of times."""
        if not self.types:
            return coordinates
        if not isinstance(coordinates, tuple):
            return _counted(name, coordinates, self.types[0])
        if len(coordinates) == 1:
            return (self.counted(name, coordinates[0]),)
        last = len(self.types) - 1
        return tuple(_counted(name, own, self.types[min(axis, last)]) for axis, own in enumerate(coordinates))


def _counted(name: str, given: object, unit: np.dtype[Any]) -> object:
    # One of pandas' own scalars.
    to_numpy = getattr(given, "to_datetime64", None) or getattr(given, "to_timedelta64", None)
    times = as_array(name, given) if to_numpy is None else np.asarray(to_numpy())
    if times.dtype.kind not in "Mm":
        return given
    if times.dtype.kind != unit.kind:
        raise ValueError(f"{name} has {times.dtype} where the points have {unit}")
    try:
        return (times - np.zeros((), unit)) / np.ones((), unit.name.replace("datetime", "timedelta"))
    except TypeError as cause:
        raise ValueError(f"{name}: {times.dtype} cannot be counted in the points' {unit}") from cause
