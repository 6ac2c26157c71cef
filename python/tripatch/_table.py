"""A list of rows that prints as a table."""

import html
from typing import ClassVar, Protocol, TypeVar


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
        case dict():
            return ", ".join(f"{name}={cell(own)}" for name, own in value.items())
        case float():
            return f"{value:.3g}"
        case _:
            return str(value)
