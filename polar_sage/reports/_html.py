"""Tables as HTML, for Jupyter."""

from collections.abc import Iterable
from html import escape
from typing import TYPE_CHECKING

from ._cells import Cell, Notation, numeric_columns, one_line
from ._notation import Token, tokens

if TYPE_CHECKING:
    from .table import Table

_TAGS = {"letter": "i", "^": "sup", "_": "sub"}
_MOST_ROWS = 1000
# These classes keep MathJax from taking a name with dollar signs for a formula.
_NO_MATHJAX = "tex2jax_ignore mathjax_ignore"


def _typeset(found: Iterable[Token]) -> str:
    parts = []
    for token in found:
        content = _typeset(token.inner) + escape(token.text)
        tag = _TAGS.get(token.kind)
        parts.append(f"<{tag}>{content}</{tag}>" if tag else content)
    return "".join(parts)


def _content(cell: Cell) -> str:
    if cell is None:
        return "&ndash;"
    return _typeset(tokens(cell)) if isinstance(cell, Notation) else escape(one_line(cell))


def to_html(table: "Table") -> str:
    styles = [
        "text-align:right;overflow-wrap:anywhere" if numeric else "text-align:left"
        for numeric in numeric_columns(table.rows, len(table.columns))
    ]

    def line(tag: str, row: Iterable[Cell]) -> str:
        cells = (f'<{tag} style="{style}">{_content(cell)}</{tag}>' for style, cell in zip(styles, row))
        return f"<tr>{''.join(cells)}</tr>"

    notes = list(table.footnotes())
    if len(table.rows) > _MOST_ROWS:
        notes.insert(0, f"Only the first {_MOST_ROWS} of {len(table.rows)} rows are shown; save() writes them all.")
    return "\n".join(
        [
            f'<div class="{_NO_MATHJAX}"><table>',
            f'<caption style="caption-side:top">{_content(table.caption)}</caption>',
            f"<thead>{line('th', table.columns)}</thead><tbody>",
            *(line("td", row) for row in table.rows[:_MOST_ROWS]),
            "</tbody></table>",
            *(f"<p><small>{_content(note)}</small></p>" for note in notes),
            "</div>",
        ]
    )
