"""Figures: their options, and one that a notebook can show."""

import base64
import os
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, TypedDict

import numpy as np

from . import _core
from ._arrays import count, finite, number, switch, text, texts
from ._notes import PyNote
from ._recipe import Recipe, check_keywords

if TYPE_CHECKING:
    from ._surface import Schemes, Surface

# A PNG's width is the big-endian number at these bytes of its first chunk.
PNG_WIDTH = slice(16, 20)


class PageOptions(TypedDict, total=False):
    """The page of a chart. These are as in `Surface.render`, but a title names a line."""

    width: str | None
    height: str | None
    size: Sequence[int] | None
    dpi: float | None
    font_size: float | None
    background: str | None
    title: str | Sequence[str] | None
    labels: Sequence[str] | None
    letters: bool | None


class FigureOptions(PageOptions, total=False):
    """The keyword arguments of `Surface.render`, which describes them. `None` is the same as leaving one out."""

    beside: "Schemes | None"
    minus: "Surface | None"
    view: Literal["3d", "top", "front", "side"] | None
    angles: Sequence[float] | None
    exaggeration: float | None
    lighting: float | None
    material: Literal["clay", "paint", "metal"] | None
    light: Sequence[float] | None
    projection: Literal["parallel", "perspective"] | None
    interval: float | None
    range: Sequence[float] | Sequence[Sequence[float] | None] | None
    colormap: str | Sequence[str] | None
    norm: Literal["linear", "symlog", "bands"] | Sequence[str] | None
    show: str | Sequence[str] | None
    hide: str | Sequence[str] | None
    bare: bool | None
    net: Sequence[float] | None
    cardinal: Sequence[float] | None
    relief: str | None
    magnify: float | None
    against: str | None
    level: float | None
    slices: Sequence[float | None] | None
    legend_title: str | Sequence[str] | None


@dataclass(frozen=True)
class Picture:
    """A figure in memory. A notebook shows it."""

    png: bytes = field(repr=False)
    """The bytes of a PNG file."""

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> tuple[object, object]:
        # At half its pixels it fits a cell, and is sharp on a dense screen.
        width = int.from_bytes(self.png[PNG_WIDTH], "big") // 2
        return {"image/png": base64.b64encode(self.png).decode()}, {"image/png": {"width": width}}


@contextmanager
def quiet_drivers() -> Iterator[None]:
    """Without this variable, graphics drivers that look for Wayland print "error:" lines though nothing is wrong."""
    if sys.platform != "linux" or "XDG_RUNTIME_DIR" in os.environ:
        yield
        return
    os.environ["XDG_RUNTIME_DIR"] = os.devnull
    try:
        yield
    finally:
        os.environ.pop("XDG_RUNTIME_DIR", None)


def write(
    recipe: Recipe, minus: Recipe | None, path: str | os.PathLike[str], plot: object, options: Mapping[str, object]
) -> list[PyNote]:
    check_keywords(options, FigureOptions.__annotations__)
    given = {name: value for name, value in options.items() if value is not None and name != "minus"}
    beside = recipe.listed("beside", given.pop("beside", []))
    labels = texts("labels", given.pop("labels", []))
    if len(labels) > 3:
        raise ValueError(f"labels: give up to three names, not {len(labels)}")
    labels += [""] * (3 - len(labels))
    keywords = [(name, word) for name, value in {"plot": plot, **given}.items() for word in words(name, value)]
    with quiet_drivers():
        return _core.render(recipe, path, keywords, labels, beside, minus)


def listed(name: str, value: object) -> str:
    return ",".join(texts(name, value))


def words(name: str, value: object) -> Sequence[str | None]:
    """The text of an option, once for each time that it is given. A switch has none."""
    match name, value:
        case "bare" | "letters", _:
            return [None] if switch(name, value) else []
        case "show" | "hide" | "title" | "legend_title", _:
            return texts(name, value)
        case "exaggeration" | "lighting" | "interval" | "magnify" | "level" | "dpi" | "font_size", _:
            return [repr(number(name, value))]
        case "plot" | "colormap" | "norm", _:
            return [listed(name, value)]
        case "range", [*ranges] if any(own is None for own in ranges) and not any(map(np.isscalar, ranges)):
            return [",".join("auto" if own is None else str(words(name, own)[0]) for own in ranges)]
        case "angles" | "light" | "range" | "net" | "cardinal", _:
            return [",".join(map(repr, finite(name, value).ravel().tolist()))]
        case "size", [width, height]:
            return [f"{count(name, width)}x{count(name, height)}"]
        case "slices", [*shares]:
            return [",".join("off" if share is None else repr(number(name, share)) for share in shares)]
        case "size" | "slices", _:
            raise ValueError(f"{name} must be a tuple of {2 if name == 'size' else 3} numbers, not {value!r}")
        case "width" | "height", int() | float():
            raise ValueError(f"{name} needs a unit, as in '85mm', '3.4in' or '1200px'")
        case _:
            return [text(name, value)]
