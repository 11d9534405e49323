"""Slow, plain computations and reference figures that share no code with the package."""

import json
from collections import Counter
from itertools import product
from math import prod
from pathlib import Path

from hypothesis import strategies as st

from polar_sage import MonomialCode, boolean_ring, load_code


def polynomial(masks, m):
    ring = boolean_ring(m)
    return sum((prod((ring.gen(i) for i in range(m) if f >> i & 1), start=ring.one()) for f in masks), ring.zero())


def masks(P):
    """Read the terms off the printed form, for rings in x0, x1, ..."""
    terms = str(P).split(" + ") if P else []
    return sorted(sum(1 << int(name[1:]) for name in term.split("*") if name != "1") for term in terms)


def truth_table(P, m):
    terms = masks(P)
    return tuple(sum(point & f == f for f in terms) % 2 for point in range(1 << m))


def all_substitutions(m):
    ring = boolean_ring(m)
    lower = [[ring.one(), *ring.gens()[:i]] for i in range(m)]
    choices = [
        [ring.gen(i) + sum(c * x for c, x in zip(bits, lower[i])) for bits in product((0, 1), repeat=i + 1)]
        for i in range(m)
    ]
    return product(*choices)


def substitution_in(P):
    ring, terms = P.ring(), [[i for i in range(f.bit_length()) if f >> i & 1] for f in masks(P)]
    return lambda images: sum((prod((images[i] for i in term), start=ring.one()) for term in terms), ring.zero())


def listed_orbit(P, m, head=1):
    head = P.ring()(head)
    image_of_P, image_of_head = substitution_in(P), substitution_in(head)
    return {image_of_P(images) for images in all_substitutions(m) if image_of_head(images) == head}


def listed_distribution(code):
    words = [0]
    for f in code.monomials():
        row = sum(value << point for point, value in enumerate(truth_table(f, int(code.num_variables()))))
        words += [word ^ row for word in words]
    return dict(Counter(word.bit_count() for word in words))


def polynomials(m, max_terms=None):
    return st.sets(st.integers(0, (1 << m) - 1), max_size=max_terms).map(lambda chosen: polynomial(chosen, m))


@st.composite
def small_codes(draw, max_m=6, max_dimension=14):
    """Arbitrary sets, and decreasing ones with renamed variables and a few members taken out."""
    m = draw(st.integers(0, max_m))
    chosen = draw(st.sets(st.integers(0, (1 << m) - 1), max_size=max_dimension))
    if draw(st.booleans()):
        closed = MonomialCode.from_generators(m, [polynomial([f], m) for f in sorted(chosen)[:2]])
        order = draw(st.permutations(range(m)))
        kept = [masks(f)[0] for f in closed.monomials()][:max_dimension]
        chosen = {sum(1 << order[i] for i in range(m) if f >> i & 1) for f in kept}
        chosen -= draw(st.sets(st.integers(0, (1 << m) - 1), max_size=2))
    return MonomialCode.from_information_set(1 << m, [(1 << m) - 1 - f for f in chosen])


def reference(name, section):
    return json.loads((Path(__file__).parent / "data" / f"{name}.json").read_text())[section]


def code_of(entry):
    if "code" in entry:
        return load_code(entry["code"])
    return MonomialCode.from_information_set(entry["length"], entry["information_set"])


def label(entry):
    return entry.get("code", "information set")


def integers(counts):
    return {int(weight): int(count) for weight, count in counts.items()}
