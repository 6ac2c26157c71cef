"""Arrays with names. Dimensions, such as xarray's, are matched by those; columns, such as pandas', label figures."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

Names = tuple[Hashable, ...]


def names_of(given: object) -> Names:
    """Empty for a plain array."""
    names = getattr(given, "dims", ())
    return names if isinstance(names, tuple) else ()


def _is_one_number(given: object) -> bool:
    return np.isscalar(given) or getattr(given, "ndim", None) == 0


def common_names(coordinates: Sequence[Any]) -> Names:
    """In the order in which they first appear. Empty unless every coordinate has names or is one number."""
    named = [names_of(coordinate) for coordinate in coordinates]
    if not any(named) or not all(names_of(own) or _is_one_number(own) for own in coordinates):
        return ()
    return tuple(dict.fromkeys(name for names in named for name in names))


def aligned(coordinates: Sequence[Any]) -> Sequence[object]:
    """So that NumPy broadcasts them as xarray would."""
    names = common_names(coordinates)
    if not names:
        return coordinates

    def spread(coordinate: Any) -> object:
        own = names_of(coordinate)
        in_order = np.transpose(np.asarray(coordinate), [own.index(name) for name in names if name in own])
        return np.expand_dims(in_order, [axis for axis, name in enumerate(names) if name not in own])

    return [spread(coordinate) for coordinate in coordinates]


def with_points_first(argument: str, given: Any, of_points: Names) -> object:
    """Names that the points have none of, such as xarray's `dim_0`, say nothing of the order."""
    own = names_of(given)
    if not set(own) & set(of_points):
        return given
    if not set(own) >= set(of_points):
        raise ValueError(f"{argument} has the dimensions {own}, but the points have {of_points}")
    order = [*of_points, *(name for name in own if name not in of_points)]
    return np.transpose(np.asarray(given), [own.index(name) for name in order])


def _plain_names(dimension: int) -> tuple[str, ...]:
    return ("x", "y", "z", "w")[: dimension + 1]


def _or_plain(names: Sequence[object], dimension: int) -> tuple[str, ...]:
    """Empty if none is text: pandas numbers the columns that have no name."""
    plain = _plain_names(dimension)
    chosen = tuple(own if isinstance(own, str) else other for own, other in zip(names, plain, strict=True))
    return () if chosen == plain else chosen


def column_names(points: object, dimension: int) -> tuple[str, ...]:
    """Of the coordinates, and then of the values, which have none yet."""
    if isinstance(points, tuple) and len(points) == dimension:
        names = [getattr(column, "name", None) for column in points]
    else:
        names = list(getattr(points, "columns", [None] * dimension))
    return _or_plain([*names, None], dimension)


def with_name_of_values(names: tuple[str, ...], values: object, dimension: int) -> tuple[str, ...]:
    of_coordinates = (names or _plain_names(dimension))[:dimension]
    return _or_plain([*of_coordinates, getattr(values, "name", None)], dimension)
