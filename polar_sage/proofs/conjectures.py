"""Check a guessed weight or orbit exponent of your own template, by the means that check the paper."""

from collections.abc import Callable, Iterable, Sequence
from itertools import product
from typing import Any

from sage.structure.element import Expression
from sage.structure.sage_object import SageObject
from sage.symbolic.ring import SR

from .._arguments import integer, shown
from ..errors import InputError
from ..templates.trees import Template
from . import _exponent_fit as fitting
from ._arguments import checked_formula, checked_template
from ._exponent_identity import Orders, exponent_identity
from ._methods import search, verdict_of
from ._weight_identity import weight_identity
from .verdict import Verdict


def check_weight(template: Template, guess: Any, where: Sequence[Any] = ()) -> Verdict:
    """
    Prove or refute that a template has the guessed weight. :meth:`Template.weight` derives one.

    INPUT:

    - ``guess`` -- a symbolic expression in ``m`` and the template's parameters, which are integers from 0 up
    - ``where`` -- hypotheses, such as ``[t >= 3]``. Write ``[1 < k, k < 3]``: Python cuts ``1 < k < 3`` short

    EXAMPLES::

        sage: from polar_sage import Monomial, check_weight
        sage: m, s, t = var("m s t")
        sage: T = Monomial("h", s) * (Monomial("f", t) + Monomial("g", t))
        sage: check_weight(T, (2 - 2^(1 - t)) * 2^(m - s - t), where=[t >= 3])
        proved: all s >= 0, t >= 3 and m >= s + 2*t
        sage: check_weight(T, 7/4 * 2^(m - s - t), where=[t >= 3])
        refuted: m = 8, s = 0, t = 4: the weight is 30, not 28

    What the prover cannot decide is only checked::

        sage: check_weight(Monomial("f", t), binomial(2^(m - t), 1) + floor(1/(m + 2)))
        checked: 0 <= t <= 24 and t <= m <= t + 2
    """
    template = checked_template(template)
    if isinstance(guess, str) or guess not in SR or SR(guess).is_relational():
        raise InputError(f"the guess must be a symbolic expression such as 2^(m - r), not {shown(guess)}")
    hypotheses = list(where) if isinstance(where, Iterable) and not isinstance(where, Expression) else [where]
    statement = f"wt({template}) = {guess}" + f" where {', '.join(map(str, hypotheses))}" * bool(hypotheses)
    return verdict_of("conjecture", statement, [weight_identity(template, guess, hypotheses)])


def check_orbit_exponent(
    template: Template, guess: Callable[..., Any], /, head: str | None = None, **values: int | Iterable[int]
) -> Verdict:
    r"""
    Prove for all `m`, or refute, a guess for `\log_2` of the size of a template's orbit.

    INPUT:

    - ``guess`` -- a function with one argument for each block, by name, and for any parameters that it needs.
      It gets a block's indices as a tuple: ascending for a monomial, and in the order of its own variables for a
      kernel. A repeated block is a list of tuples; copies of a bare monomial come by ascending least index,
      and other copies in every order. A proof needs it to do no more with the indices
      than compare them and combine them linearly
    - ``head`` -- the name of a block, to take orbits under its stabiliser `G_h`
    - ``values`` -- an integer or a list of them for each parameter; every combination is examined

    EXAMPLES::

        sage: from polar_sage import Monomial, check_orbit_exponent, partition_weight
        sage: t = var("t")
        sage: T = Monomial("f", t) + Monomial("g", t)
        sage: def guess(f, g):
        ....:     return len(f) + partition_weight(f) + len(g) + partition_weight(g)
        sage: check_orbit_exponent(T, guess, t=[3, 4])
        proved-for-all-m: all m and all indices, at t = 3, 4
        sage: check_orbit_exponent(T, guess, t=2)
        refuted: m = 4, f = (0, 2), g = (1, 3): the exponent is 7, not 8
    """
    template = checked_template(template)
    listed = {name: list(given) if isinstance(given, Iterable) else [given] for name, given in values.items()}
    points = [{name: integer(value, name) for name, value in zip(listed, point)} for point in product(*listed.values())]
    finding = exponent_identity(template, checked_formula(guess, template, values), points, head, always_search=True)
    group = "LTA" if head is None else f"G_{head}"
    return verdict_of(
        "conjecture", f"log2 of the size of the orbit of {template} under {group} is as guessed", [finding]
    )


class OrbitExponent(SageObject):
    """
    A derived closed form for an orbit exponent; see :func:`derive_orbit_exponent`.

    ``sum(f)`` adds the indices of a block. ``below(f, g)`` counts the pairs of an index of ``f`` below one of
    ``g``; for a repeated block, ``below(q, q)`` counts indices of a later copy below those of an earlier one.
    If no such formula fits, each relative order gets its own.

    EXAMPLES::

        sage: from polar_sage import Monomial, derive_orbit_exponent
        sage: derive_orbit_exponent(Monomial("q", 2).repeated(2))
        sum(q) - below(q, q) + 2
    """

    def __init__(self, orders: Orders) -> None:
        """
        TESTS::

            sage: from polar_sage import Monomial, derive_orbit_exponent
            sage: derive_orbit_exponent(Monomial("f", 1) + Monomial("g", 1))
            with i0 < i1 < ...
            f = (i0,), g = (i1,): i1 + 1
            f = (i1,), g = (i0,): i1 + 1
        """
        self._orders, self._coefficients = orders, fitting.fit(orders)

    def _repr_(self) -> str:
        """
        EXAMPLES::

            sage: from polar_sage import Monomial, derive_orbit_exponent
            sage: derive_orbit_exponent(Monomial("f", 4))
            sum(f) - 2
        """
        if self._coefficients is None:
            return "\n".join(["with i0 < i1 < ...", *fitting.by_order(self._orders)])
        terms = [f"{c}*{fitting.feature_text(feature)}" for feature, c in self._coefficients.items() if feature]
        text = " + ".join(terms + [str(c) for feature, c in self._coefficients.items() if not feature]) or "0"
        return f" {text}".replace("+ -", "- ").replace(" 1*", " ").replace("-1*", "-").strip()

    def __call__(self, **blocks: Any) -> Any:
        """
        Evaluate at the indices of each block.

        EXAMPLES::

            sage: from polar_sage import Monomial, derive_orbit_exponent
            sage: derive_orbit_exponent(Monomial("q", 2).repeated(2))(q=[(0, 2), (1, 3)])
            7
        """
        return self._orders.exponent(0, **blocks)

    def scope(self) -> str:
        """
        Say where the form holds. It comes from the gap rule over every relative order, not from samples.

        EXAMPLES::

            sage: from polar_sage import Monomial, derive_orbit_exponent
            sage: derive_orbit_exponent(Monomial("f", var("r")), r=3).scope()
            'all m and all indices, at r = 3'
        """
        return f"all m and all indices, {self._orders.scope}"


def derive_orbit_exponent(template: Template, /, head: str | None = None, **values: int) -> OrbitExponent:
    r"""
    Derive `\log_2` of the size of a template's orbit, for all `m` and all indices, at one value of each parameter.

    EXAMPLES::

        sage: from polar_sage import Monomial, derive_orbit_exponent
        sage: s, t = var("s t")
        sage: derive_orbit_exponent(Monomial("h", s) * (Monomial("f", t) + Monomial("g", t)), s=1, t=3)
        sum(h) + sum(f) + sum(g) - below(h, f) - below(h, g) + 1
    """
    return OrbitExponent(Orders(checked_template(template), [values], head))


def check_cases(
    claimed: Callable[..., Any],
    actual: Callable[..., Any],
    cases: Iterable[dict[str, Any]],
    scope: str = "the given cases",
) -> Verdict:
    """
    Compare any two functions on finitely many cases, each a dictionary of their arguments, smallest first.

    EXAMPLES::

        sage: from polar_sage import check_cases, reed_muller_code
        sage: check_cases(lambda m: 2^m, lambda m: reed_muller_code(1, m).low_weight_distribution("d")[2^(m - 1)],
        ....:             [{"m": m} for m in range(1, 6)])
        refuted: m = 2: the value is 6, not 4
    """
    return verdict_of("conjecture", "the two functions agree", [search("the value", scope, cases, claimed, actual)])
