import math
from dataclasses import replace

import pytest
from scipy.special import log_ndtr, ndtr

from polar_sage import InputError, MonomialCode, reed_muller_code, union_bound


@pytest.mark.parametrize("decibels", [-3, 0, 4.5])
def test_a_repetition_code_has_the_error_rate_of_uncoded_bpsk(decibels):
    expected = ndtr(-math.sqrt(2 * 10 ** (decibels / 10)))
    assert float(union_bound(reed_muller_code(0, 4), decibels)) == pytest.approx(expected, rel=1e-12)


def test_the_extended_hamming_code():
    ratio = 10**0.5
    expected = 14 * ndtr(-math.sqrt(4 * ratio)) + ndtr(-math.sqrt(8 * ratio))
    [bound] = union_bound(reed_muller_code(1, 3), iter([5]))
    assert (float(bound), bound.is_bound) == (pytest.approx(expected, rel=1e-12), True)


@pytest.mark.parametrize("decibels", [0, 27, 60])
def test_neither_huge_counts_nor_tiny_probabilities_overflow(decibels):
    spectrum = replace(reed_muller_code(1, 3).weight_spectrum(), distribution={0: 1, 4: 10**500})
    expected = 500 * math.log(10) + log_ndtr(-math.sqrt(4 * 10 ** (decibels / 10)))
    assert float(union_bound(spectrum, decibels).value.log()) == pytest.approx(expected, rel=1e-9)


def test_a_truncated_sum_is_smaller_and_is_no_bound():
    code = reed_muller_code(2, 5)
    estimate, bound = union_bound(code, 3, max_weight="1.5d"), union_bound(code, 3)
    assert estimate.value < bound.value
    assert not estimate.is_bound
    assert "estimate" in repr(estimate)
    assert "estimate" not in repr(bound)


def test_the_zero_code_makes_no_error():
    assert repr(union_bound(MonomialCode(3, []), 1)) == "0 at Eb/N0 = 1 dB (union bound)"


@pytest.mark.parametrize("decibels", ["loud", None, math.nan, math.inf, 1000, 10**400])
def test_bad_noise_levels_are_refused(decibels):
    with pytest.raises(InputError, match="Eb/N0"):
        union_bound(reed_muller_code(1, 3), decibels)
