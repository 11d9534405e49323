"""Finds the mathematics in our own plain-text statements, so that LaTeX and HTML can typeset it."""

import re
from dataclasses import dataclass

from ._cells import one_line

_TOKEN = re.compile(
    r"""(?P<variable>(?<![A-Za-z])(?:[a-zX]\d+)+)
      | (?P<word>[A-Za-z]+(?:['.][a-z]+)+ | (?<=\d)'s\b | \b5G\b | [a-z]{3,}(?:_[A-Za-z]+){2,}
               | [A-Za-z]{2,}(?:-[A-Za-z]{2,})* | [aA](?=\ [A-Za-z0-9]))
      | (?P<letter>[A-Za-z])
      | (?P<number>\d+(?:\.\d+)?)
      | (?P<script>[_^])
      | (?P<hyphen>(?<=[A-Za-z0-9])-(?=[a-z]{3}) | (?<=[a-z]{3})-(?=[A-Za-z0-9]))
      | (?P<symbol><=|>=|!=|->|\.\.\.|[-+*=<>|])
      | (?P<other>.)""",
    re.VERBOSE | re.DOTALL,
)
_NAME = r"[^\W\d_]+\d*(?:_[^\W_]+)?"
_SCRIPT = re.compile(rf"[-−]?(?:\d+|{_NAME}(?:\.\.\.{_NAME})?)")
"""A script without brackets. Its own subscript belongs to it: ``λ_hq_i`` is λ with the index h*q_i."""

_FACTOR = re.compile(r"[A-Za-z](?![A-Za-z])|\(")
_SYMBOLS = {"<=": "≤", ">=": "≥", "!=": "≠", "->": "→", "...": "…", "-": "−", "*": "·"}
_CLOSING = {"(": ")", "{": "}"}


@dataclass(frozen=True)
class Token:
    """Upright ``text``, a ``letter`` or ``symbol`` of a formula, or a script (``^``, ``_``) with its ``inner``."""

    kind: str
    text: str = ""
    inner: tuple["Token", ...] = ()


def _script_at(text: str, start: int) -> tuple[str, int] | None:
    """Return the argument of a script, and where it ends."""
    opening = text[start : start + 1]
    if opening not in _CLOSING:
        match = _SCRIPT.match(text, start)
        return (match[0], match.end()) if match else None
    depth = 0
    for end in range(start, len(text)):
        depth += (text[end] == opening) - (text[end] == _CLOSING[opening])
        if depth == 0:
            return text[start + 1 : end], end + 1
    return None


def tokens(text: str, is_script: bool = False) -> list[Token]:
    position = getattr(text, "literal", 0)
    found = [Token("text", one_line(text[:position]))] if position else []
    while match := _TOKEN.match(text, position):
        kind, piece, position = match.lastgroup, match[0], match.end()
        if kind == "variable":
            for letter, index in re.findall(r"(\D)(\d+)", piece):
                found += [Token("letter", letter), Token("_", inner=(Token("text", index),))]
        elif kind == "script" and (script := _script_at(text, position)):
            found.append(Token(piece, inner=tuple(tokens(script[0], True))))
            position = script[1]
        elif kind == "word" and (re.fullmatch("h[uqQ]", piece) or (is_script and len(piece) <= 2)):
            found += [Token("letter", letter) for letter in piece]
        elif piece == "*" and found and found[-1].kind in ("letter", "_") and _FACTOR.match(text, position):
            continue  # A product of letters needs no sign.
        elif kind == "number" and found and found[-1].text == "=":
            found.append(Token("symbol", piece))
        elif kind in ("letter", "symbol"):
            found.append(Token(kind, _SYMBOLS.get(piece, piece)))
        else:
            found.append(Token("text", piece))
    return found
