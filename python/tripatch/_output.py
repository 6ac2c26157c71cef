"""The files that a table or a chart is written to."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from os import PathLike

from ._arrays import texts
from ._figure import PageOptions, words
from ._recipe import check_keywords

Path = str | PathLike[str]
Paths = Path | Sequence[Path] | None


@dataclass(frozen=True)
class Destination:
    paths: list[Path]
    page: list[tuple[str, str]]

    @staticmethod
    def of(output: Paths, page: Mapping[str, object] | None) -> "Destination":
        paths = [output] if isinstance(output, str | PathLike) else list(output or [])
        given = {name: value for name, value in (page or {}).items() if value is not None}
        check_keywords(given, PageOptions.__annotations__)
        if given and not paths:
            raise ValueError("page needs a file to write: give output")
        if "labels" in given:
            given["labels"] = ",".join(label.replace(",", r"\,") for label in texts("labels", given["labels"]))
        keywords = [(name, word) for name, value in given.items() for word in words(name, value)]
        return Destination(paths, [(name, "true" if word is None else word) for name, word in keywords])
