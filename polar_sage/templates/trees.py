"""Templates: small expression trees that give both a concrete polynomial and a symbolic weight."""

from collections import Counter
from typing import Any

from sage.structure.sage_object import SageObject
from sage.symbolic.ring import SR

from .._arguments import limited, shown
from ..algebra._terms import MAX_RING_VARIABLES, masks_of, polynomial_of, standard_ring, support_of
from ..engine._bits import packing, rename
from ..errors import InputError
from ._hypotheses import exact, is_symbolic, parameter, power, require
from ._layout import Layout, symbols_of
from ._nodes import FlipNode, KernelNode, MonomialNode, Node, ProductNode, RepeatNode, SumNode
from ._tidying import collect_powers_of_two


class Template(SageObject):
    """
    A family of polynomials, built from :class:`Monomial`, :class:`Kernel` and :class:`Flip`
    by ``+``, ``*`` and :meth:`repeated`. Every block has a name and variables of its own.

    EXAMPLES::

        sage: from polar_sage import Monomial
        sage: s, t = var("s t")
        sage: T = Monomial("h", s) * (Monomial("f", t) + Monomial("g", t)); T
        h[s]*(f[t] + g[t])
        sage: T.polynomial(s=1, t=2)
        x0*x1*x2 + x0*x3*x4
        sage: T.weight()
        2^(m - s - t + 1) - 2^(m - s - 2*t + 1)
    """

    def __init__(self, root: Node) -> None:
        """
        TESTS::

            sage: from polar_sage import Monomial
            sage: Monomial("f", 2) + Monomial("f", 2)
            Traceback (most recent call last):
            ...
            polar_sage.errors.InputError: the block 'f' occurs twice; blocks share no variables,
            so give each its own name, or use repeated(2)
        """
        for name, times in Counter(node.name for node in root.walk() if node.name is not None).items():
            if not isinstance(name, str) or not name.isidentifier():
                raise InputError(f"a block's name must be like 'f' or 'h2', not {shown(name)}")
            if times > 1:
                advice = "blocks share no variables, so give each its own name, or use repeated(2)"
                raise InputError(f"the block {name!r} occurs twice; {advice}")
        require(f"{root.parameter} >= 0", root.parameter)
        if "m" in symbols_of(root):
            raise InputError("m is the number of variables, and cannot be a parameter of a template")
        self._root = root

    def _repr_(self) -> str:
        """
        EXAMPLES::

            sage: from polar_sage import Monomial
            sage: Monomial("f", 3).repeated(var("k"))
            sum(k copies of f[3])
        """
        return str(self._root)

    def __add__(self, other: Any) -> "Template":
        """
        Return the sum on disjoint variables. The constants 0 and 1 are templates too.

        EXAMPLES::

            sage: from polar_sage import Monomial
            sage: (Monomial("f", 2) + Monomial("g", 1) + 1).polynomial()
            x0*x1 + x2 + 1
        """
        return Template(SumNode(self._root, Kernel._template_of(other)._root))

    __radd__ = __add__

    def __mul__(self, other: Any) -> "Template":
        """
        Return the product on disjoint variables.

        EXAMPLES::

            sage: from polar_sage import Monomial
            sage: (Monomial("h", 1) * (Monomial("f", 2) + 1)).polynomial()
            x0*x1*x2 + x0
        """
        return Template(ProductNode(self._root, Kernel._template_of(other)._root))

    def repeated(self, count: Any) -> "Template":
        """
        Return the sum of ``count`` copies on disjoint variables.

        EXAMPLES::

            sage: from polar_sage import Monomial
            sage: Monomial("f", 2).repeated(var("k")).polynomial(k=3)
            x0*x1 + x2*x3 + x4*x5
        """
        return Template(RepeatNode(self._root, parameter(count, "the count")))

    def num_variables(self) -> Any:
        """
        Return how many variables the template needs.

        EXAMPLES::

            sage: from polar_sage import Monomial
            sage: Monomial("f", var("r")).repeated(var("k")).num_variables()
            k*r
        """
        return exact(self._root.num_variables())

    def polynomial(self, **values: int) -> Any:
        """
        Return the member with the given parameters whose blocks take ``x0, x1, ...`` from left to right.

        EXAMPLES::

            sage: from polar_sage import Monomial
            sage: r = var("r")
            sage: (Monomial("f", r) + Monomial("g", r - 1)).polynomial(r=3)
            x0*x1*x2 + x3*x4
        """
        layout = Layout(self._root, values)
        ring = standard_ring(limited(layout.num_variables, "the number of variables", MAX_RING_VARIABLES))
        return polynomial_of(ring, layout.terms(layout.first_placement()))

    def weight(self, m: Any = None) -> Any:
        """
        Derive the weight in ``m`` variables from the trusted rules; by default ``m`` is the symbol.

        A power `0^0` that arises at special values stands for 1.

        EXAMPLES::

            sage: from polar_sage import Monomial
            sage: Monomial("f", 3).repeated(3).weight(9)
            148
            sage: Monomial("f", 2).repeated(var("k")).weight()
            -2^(-k + m - 1) + 2^(m - 1)
        """
        m = SR.var("m") if m is None else parameter(m, "m")
        require(f"{self.num_variables()} <= m", m - self.num_variables())
        derived = power(2, m) * self._root.density()
        return collect_powers_of_two(derived) if is_symbolic(derived) else exact(derived)


class Monomial(Template):
    """
    A product of ``degree`` variables; the degree is an integer or symbolic.

    EXAMPLES::

        sage: from polar_sage import Monomial
        sage: Monomial("f", var("r")).weight()
        2^(m - r)
    """

    def __init__(self, name: str, degree: Any) -> None:
        """
        TESTS::

            sage: from polar_sage import Monomial
            sage: Monomial("h", 0).polynomial()
            1
        """
        super().__init__(MonomialNode(str(name), parameter(degree, "the degree")))


class Kernel(Template):
    """
    A fixed polynomial, whose variables may be renamed in any way. Its terms may share variables.

    EXAMPLES::

        sage: from polar_sage import Kernel, Monomial, parse_polynomial
        sage: T = Monomial("h", var("s")) * Kernel(parse_polynomial("x0*x1 + x1*x2 + x0*x2"))
        sage: T.weight()
        2^(m - s - 1)
    """

    def __init__(self, polynomial: Any, name: str = "Q") -> None:
        """
        TESTS::

            sage: from polar_sage import Kernel, parse_polynomial
            sage: Kernel(parse_polynomial("x3*x7 + x7"))
            Q[x1 + x0*x1]
        """
        masks = masks_of(polynomial)
        new_index = packing(support_of(masks))
        super().__init__(KernelNode(name, [rename(mask, new_index) for mask in masks]))

    @staticmethod
    def _template_of(value: Any) -> Template:
        """
        TESTS::

            sage: from polar_sage import Kernel
            sage: Kernel._template_of(1)
            1
        """
        if not isinstance(value, Template) and not (hasattr(value, "__index__") and value in (0, 1)):
            raise InputError(f"expected a template, 0 or 1, not {shown(value)}; Kernel makes one of a polynomial")
        return value if isinstance(value, Template) else Kernel(value)


class Flip(Template):
    """
    `x_j A + (x_j + 1) B`, for templates ``at_one`` and ``at_zero`` and a further variable `x_j`.

    EXAMPLES::

        sage: from polar_sage import Flip, Monomial
        sage: Flip(Monomial("f", 2), Monomial("g", 1)).polynomial()
        x0*x1*x2 + x0*x3 + x3
    """

    def __init__(self, at_one: Any, at_zero: Any, name: str = "j") -> None:
        """
        TESTS::

            sage: from polar_sage import Flip, Monomial
            sage: Flip(0, Monomial("g", 2))
            (x_j + 1)*g[2]
        """
        super().__init__(FlipNode(name, Kernel._template_of(at_one)._root, Kernel._template_of(at_zero)._root))
