"""What a variable's name, a column's header or a title says about the numbers under it."""

import re

from ..._layouts import FROZEN, GENERATOR, INFORMATION, LEAST_RELIABLE_FIRST, MOST_RELIABLE_FIRST, PARITY_CHECK
from .document import Field

_PHRASES = {
    INFORMATION: r"\binfo(rmation)?(set|bits)?\b|\b(non ?|un|not )frozen",
    FROZEN: r"(?<!non )(?<!not )\bfrozen",
    LEAST_RELIABLE_FIRST: r"\b(least reliable|worst) first|\b(in|as)(creas|cend)ing reliab",
    MOST_RELIABLE_FIRST: r"\b(most reliable|best) first|\bde(creas|scend)ing reliab",
    GENERATOR: r"\bgenerator\b|^g$",
    PARITY_CHECK: r"\bparity ?check|^(h|pcm)$",
}
# These suggest that a field holds the code, without saying how.
_OTHER_NAMES = r"\b(mask|order|sequence|reliability|monomials|rows?)\b|^(i|a|ac|f|q)$"


def _words(text: str) -> str:
    return " ".join(re.findall("[a-z]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", text).lower()))


def _layouts(text: str) -> list[str]:
    return [layout for layout, phrase in _PHRASES.items() if re.search(phrase, _words(text))]


def label(field: Field, layouts: tuple[str, ...]) -> str | None:
    """Return the one among the layouts that the field's name, or else its nearest heading, speaks of."""
    for text in (field.name.rpartition(".")[2], *reversed(field.headings)):
        if found := [layout for layout in _layouts(text) if layout in layouts]:
            return found[0] if len(found) == 1 else None
    return None


def names_a_code(text: str) -> bool:
    return bool(_layouts(text) or re.search(_OTHER_NAMES, _words(text)))
