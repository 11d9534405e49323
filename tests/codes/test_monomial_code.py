import pickle

import pytest
from hypothesis import given
from oracles import small_codes
from sage.all import GF, LinearCode, codes, matrix, vector
from sage.all import TestSuite as SageSuite

from polar_sage import InputError, MonomialCode, TooLargeError, nr_polar_code, precedes, reed_muller_code


@pytest.mark.parametrize("rows", [[], [7], [3, 5, 6, 7], [0, 2, 5], range(8)])
def test_sages_own_suite(rows):
    SageSuite(MonomialCode.from_information_set(8, rows)).run(raise_on_failure=True)


@pytest.mark.parametrize(("r", "m"), [(0, 3), (1, 4), (2, 5), (3, 3)])
def test_reed_muller_codes_are_sages(r, m):
    theirs = codes.BinaryReedMullerCode(r, m).generator_matrix()
    assert reed_muller_code(r, m).generator_matrix().row_space() == theirs.row_space()


def test_rows_are_kronecker_rows_read_backwards():
    kernel = matrix(GF(2), [[1, 0], [1, 1]])
    power = kernel.tensor_product(kernel).tensor_product(kernel)
    for row in range(8):
        assert list(MonomialCode.from_information_set(8, [row]).generator_matrix()[0]) == list(power[row])[::-1]


@given(small_codes(max_m=4))
def test_structure_against_linear_algebra(code):
    G = code.generator_matrix()
    assert G.rank() == code.dimension()
    assert code.dual_code().generator_matrix().row_space() == G.right_kernel()
    message = vector(GF(2), [i % 3 > 0 for i in range(code.dimension())])
    assert code.encode(message) == message * G
    assert code.unencode(message * G) == message
    assert all((word in code) == (word in G.row_space()) for word in code.ambient_space().basis())
    assert pickle.loads(pickle.dumps(code)) == code
    if code.dimension():
        assert code.minimum_distance() == min(word.hamming_weight() for word in G.row_space() if word)


@given(small_codes(max_m=4))
def test_decreasing_by_the_definition(code):
    members, m = code.monomials(), code.num_variables()
    absent = [f for f in reed_muller_code(m, m).monomials() if f not in members]
    violations = [(g, f) for g in members for f in absent if precedes(f, g)]
    assert code.is_decreasing() == (not violations)
    assert code.violating_pair() in (violations or [None])


def test_decoding_corrects_an_error():
    code = reed_muller_code(1, 3)
    word = code.encode(vector(GF(2), [1, 0, 1, 1]))
    assert code.decode_to_code(word + code.ambient_space().gen(2)) == word
    assert LinearCode(code.generator_matrix()).is_subcode(code)


def test_a_long_code_builds_no_matrix():
    code = reed_muller_code(10, 20)
    assert (code.dimension(), code.minimum_distance(), code.is_decreasing()) == (616666, 1024, True)
    assert code.dual_code().dimension() == 2**20 - 616666
    for too_large in (code.generator_matrix, code.weight_distribution, code.template_counts):
        with pytest.raises(TooLargeError):
            too_large()


def test_147_of_the_5g_codes_are_not_decreasing():
    lengths = [32, 64, 128, 256, 512, 1024]
    assert sum(not nr_polar_code(N, K).is_decreasing() for N in lengths for K in range(1, N + 1)) == 147


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: MonomialCode.from_information_set(12, [1]), "power of two"),
        (lambda: MonomialCode.from_information_set(8, [8]), "from 0 to 7"),
        (lambda: MonomialCode.from_information_set(8, [3, 3]), "more than once"),
        (lambda: MonomialCode.from_information_set(8, [1.0]), "integer"),
        (lambda: MonomialCode(2, ["x2"]), "unknown variable"),
        (lambda: MonomialCode(2, ["x0 + x1"]), "not a monomial"),
        (lambda: MonomialCode(2, "x0"), "a list of monomials"),
        (lambda: MonomialCode(25, []), "limit"),
        (lambda: MonomialCode(2, []).minimum_distance(), "zero code"),
    ],
)
def test_refusals(build, cause):
    with pytest.raises(InputError, match=cause):
        build()
