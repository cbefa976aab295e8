import numpy as np
import pytest

import femgen
from femgen import study
from tests.support import cli, cli_json


def test_the_plot_shows_each_result_once_and_counts_the_rest(bench):
    file = bench.study(vary={"steel.fy": [230, 350], "member.length": [3000, 6000, "5 kg"]})
    study.run(file, bench.out, jobs=1)
    table = study.results(bench.out).dropna(subset="peak_load_kN")
    (axes,) = study.plot(bench.out, by="fy").axes
    for points, fy in zip(axes.collections, (230, 350), strict=True):
        expected = table.loc[table["steel.fy"] == fy, ["slenderness.member", "reduction_factor"]]
        assert points.get_label().strip() == str(fy)
        np.testing.assert_allclose(points.get_offsets(), expected)
    assert axes.get_title("left") == "4 cases; 2 more have no value"

    (points,) = study.plot(bench.out, x="member.length", y="peak_load_kN").axes[0].collections
    np.testing.assert_allclose(points.get_offsets(), [[3000, 300], [6000, 600]] * 2)
    with pytest.raises(femgen.InputError, match="Did you mean peak_load_kN"):
        study.plot(bench.out, y="peak_load")
    assert cli_json("plot", bench.out)["file"] == str(bench.out / "plot.png")
    assert (bench.out / "plot.png").read_bytes().startswith(b"\x89PNG")


def test_signed_ratios_are_plotted_as_numbers(bench):
    span = {"from": "-1/500", "to": "+1/500", "count": 2}
    study.run(bench.study(vary={"imperfections.member": span}), bench.out, jobs=1)
    (points,) = study.plot(bench.out, x="imperfections.member", y="capacity_kN").axes[0].collections
    np.testing.assert_allclose(points.get_offsets(), [[-0.002, 500], [0.002, 500]])


def test_us_units_in_the_plot_and_the_summary(bench):
    study.run(bench.lengths("100 in", "200 in"), bench.out, jobs=1)
    (axes,) = study.plot(bench.out, x="member.length", y="peak_load_kN", units="us").axes
    # The trivial solver's peak is 0.1 kN for each mm; a kip is 4.448222 kN (NIST SP 811).
    expected = [[100, 254 / 4.448222], [200, 508 / 4.448222]]
    np.testing.assert_allclose(axes.collections[0].get_offsets(), expected, rtol=1e-6)
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("member.length (in)", "Peak load (kips)")
    assert "114.2 kips" in cli("status", bench.out, "--units", "us").stdout
