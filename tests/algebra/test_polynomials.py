import pytest
from hypothesis import given
from oracles import polynomials, truth_table
from sage.all import GF, BooleanPolynomialRing, PolynomialRing, codes

from polar_sage import LTA, InputError, TooLargeError, boolean_ring, evaluation, parse_polynomial, weight

x0, x1, x2, x3, x4 = boolean_ring(5).gens()


@given(polynomials(5))
def test_evaluation_is_the_truth_table(P):
    assert tuple(evaluation(P)) == truth_table(P, 5)


def test_coordinates_are_those_of_sages_reed_muller_code():
    encoder = codes.BinaryReedMullerCode(2, 3).encoder("EvaluationPolynomial")
    a, b, c = encoder.polynomial_ring().gens()
    assert evaluation(x0 * x2 + x1, 3) == encoder.encode(a * c + b)


@given(polynomials(5))
def test_printed_polynomials_are_read_back(P):
    assert parse_polynomial(str(P), 5) == P


@pytest.mark.parametrize(
    "text",
    ["X_1X_2X_3 + X_4", "x1 x2 x3+x4", r"X_{1}\cdot X_{2}X_3 \oplus X4", "x1*(x2*(x3+1)+x2) - x4 + 0", "x1·x2·x3 ⊕ x4"],
)
def test_ways_to_write_one_polynomial(text):
    assert parse_polynomial(text, 5) == x1 * x2 * x3 + x4


@pytest.mark.parametrize(
    "text",
    [
        "",
        "x0 +",
        "x0**x1",
        "x0^x1",
        "(x0",
        "x0)",
        "2*x0",
        "x01",
        "x5",
        "y0",
        "x0 1",
        "x٣",
        "x" + "9" * 5000,
        "__import__('os').getcwd()",
        "(" * 500 + "x0" + ")" * 500,
    ],
)
def test_malformed_text_gets_a_short_message(text):
    with pytest.raises(InputError) as refusal:
        parse_polynomial(text, 5)
    assert len(str(refusal.value)) < 250


def test_a_product_that_would_explode_is_refused():
    with pytest.raises(TooLargeError):
        parse_polynomial("".join(f"(x{2 * i}+x{2 * i + 1})" for i in range(40)))


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("order", ["lex", "deglex", "degneglex", "deglex(2),deglex(2)"])
def test_a_variables_position_is_its_index_in_any_ring(order):
    ring = BooleanPolynomialRing(4, ["z", "x3", "a", "x0"], order=order)
    z, y, a, b = ring.gens()
    assert evaluation(z * a + b) == evaluation(x0 * x2 + x3, 4)
    assert LTA(4).orbit_size(z * y) == 4
    assert LTA(4).canonical_form((z + 1) * (b + a)) == z * b
    assert LTA(4).canonical_form(z).parent() is ring


@pytest.mark.parametrize("other", ["x0", 2, 1.0, None, PolynomialRing(GF(2), 2, "x").gen()])
def test_other_objects_are_no_boolean_polynomials(other):
    with pytest.raises(InputError, match="BooleanPolynomialRing"):
        weight(other, 3)
