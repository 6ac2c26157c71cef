"""What the core has to say, as Python's warnings."""

import inspect
import warnings
from collections.abc import Iterable
from typing import TypedDict


class TripatchWarning(UserWarning):
    """The result may be unsound, or is not quite what was asked for."""


class PyNote(TypedDict):
    text: str
    is_warning: bool
    arguments: list[str]


def warn(text: str) -> None:
    """Points at the caller's own line, however deep in the package it is raised."""
    level = 1
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__name__", "").partition(".")[0] == "tripatch":
        frame = frame.f_back
        level += 1
    warnings.warn(text, TripatchWarning, stacklevel=level)


def warn_of(remarks: Iterable[PyNote]) -> None:
    for remark in remarks:
        if remark["is_warning"]:
            warn(remark["text"])


def one_on_rescaling(remarks: list[PyNote]) -> list[PyNote]:
    """The sites' extents may advise it, and then a trial. The trial's remark is the later, and says more."""
    advice = [remark for remark in remarks if "rescale" in remark["arguments"]]
    return [remark for remark in remarks if remark not in advice] + advice[-1:]
