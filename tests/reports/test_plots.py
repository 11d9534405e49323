import math
from dataclasses import replace

import pytest

from polar_sage import InputError, MonomialCode, plot_spectrum, plot_union_bound, reed_muller_code, union_bound


def labels(figure):
    return [text.get_text() for text in figure.axes[0].get_legend().get_texts()]


def test_the_spectrum_is_drawn_as_logarithms_even_past_the_range_of_floats():
    spectrum = replace(reed_muller_code(1, 3).weight_spectrum(), distribution={0: 1, 4: 100, 8: 10**500})
    [line] = plot_spectrum(spectrum).axes[0].get_lines()
    assert line.get_xydata().ravel().tolist() == pytest.approx([4, 2, 8, 500])


def test_a_truncated_curve_is_a_dashed_estimate():
    code = reed_muller_code(2, 5)
    figure = plot_union_bound([code, code.weight_spectrum(12)], ebn0_db=[-5, 6])
    whole, truncated = figure.axes[0].get_lines()
    assert labels(figure) == ["RM(2,5): union bound", "RM(2,5): estimate from weights up to 12"]
    assert (whole.get_linestyle(), truncated.get_linestyle()) == ("-", "--")
    assert list(whole.get_ydata()) == pytest.approx([0, math.log10(float(union_bound(code, 6)))])


@pytest.mark.parametrize("plot", [plot_spectrum, plot_union_bound])
@pytest.mark.parametrize(("suffix", "start"), [(".pdf", b"%PDF"), (".png", b"\x89PNG"), (".SVG", b"<?xml")])
def test_files_with_awkward_names_and_an_empty_curve(tmp_path, plot, suffix, start):
    codes = [MonomialCode(3, ["1", "x0"], name=r"_my $\bad{$ code"), MonomialCode(3, [])]
    figure = plot(codes, tmp_path / f"figure{suffix}")
    content = (tmp_path / f"figure{suffix}").read_bytes()
    assert content.startswith(start)
    assert b"/Type3" not in content
    assert labels(figure)[0].startswith("_my")


def test_a_figure_shows_itself_in_a_notebook():
    assert plot_spectrum(reed_muller_code(1, 3))._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"path": "figure.gif"}, "svg"),
        ({"ebn0_db": [3]}, "two"),
        ({"ebn0_db": 3}, "two"),
        ({"ebn0_db": [1, "x"]}, "dB"),
    ],
)
def test_bad_arguments(arguments, cause):
    with pytest.raises(InputError, match=cause):
        plot_union_bound(reed_muller_code(1, 3), **arguments)
