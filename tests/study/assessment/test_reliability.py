"""The thesis's reliability tables, from the statistics that they print."""

import math

import numpy as np
import pytest
from pytest import approx

from femgen.study.assessment import reliability
from femgen.study.assessment.reliability import YieldScatter


@pytest.mark.parametrize(
    ("fy", "n", "slope", "v_delta", "gamma"),
    [
        # Table 5.6, without and with the tail approximation.
        (230, 952, 0.912, 0.075, 1.18),
        (230, 952, 0.953, 0.075, 1.13),
        (230, 952, 0.986, 0.040, 1.01),
        (230, 701, 0.888, 0.052, 1.15),
        (230, 732, 0.932, 0.050, 1.09),
        (230, 701, 0.975, 0.023, 1.00),
        # Table 6.5, likewise.
        (350, 791, 0.953, 0.083, 1.19),
        (350, 791, 1.064, 0.096, 1.10),
        (350, 791, 1.020, 0.110, 1.20),
        (350, 791, 1.010, 0.033, 1.01),
        (350, 654, 0.946, 0.073, 1.17),
        (350, 297, 0.996, 0.044, 1.04),
        (350, 211, 0.949, 0.040, 1.09),
        (350, 698, 1.006, 0.028, 1.00),
    ],
)
def test_partial_factors(fy, n, slope, v_delta, gamma):
    found = reliability.partial_factor(n, slope, v_delta, YieldScatter.of_grade(fy))
    assert found == approx(gamma, abs=0.01)


@pytest.mark.parametrize(("n", "k"), [(791, 3.103), (654, 3.105), (297, 3.123), (211, 3.134)])
def test_fractile_factors_of_table_6_5(n, k):
    assert reliability.fractile_factor(n) == approx(k, abs=0.003)


@pytest.mark.parametrize(
    ("mean", "cov", "beta", "phi"),
    [
        # Table 5.7, then Table 6.6. Where beta is below 2.6, phi is the starred one.
        (0.936, 0.075, 2.27, 0.82),
        (0.974, 0.102, 2.34, 0.82),
        (1.017, 0.040, 2.70, 0.93),
        (0.969, 0.080, 2.40, 0.84),
        (1.124, 0.095, 2.94, 0.93),
        (1.083, 0.115, 2.70, 0.88),
        (1.016, 0.033, 2.71, 0.93),
    ],
)
def test_resistance_factors(mean, cov, beta, phi):
    assert reliability.resistance_factor(mean, cov) == approx((beta, phi), abs=0.01)


def test_few_results_need_a_larger_factor():
    # Q_rt^2 = ln(1 + 0.055^2 + 0.025^2) = 0.003643, Q_delta^2 = 0.002497, Q^2 = 0.006131, and
    # k_d,20 = 3.579 sqrt(1.05) = 3.668: exp((0.011076 + 0.009158)/0.07830 + 0.00307)/1.25.
    found = reliability.partial_factor(20, 1.0, 0.05, YieldScatter.of_grade(230))
    assert found == approx(1.039, abs=0.001)


def test_model_error_by_hand():
    # b = (110 * 100 + 180 * 200)/(100^2 + 200^2); two logarithms have the variance d^2/2.
    slope, scatter = reliability.model_error(np.array([110.0, 180.0]), np.array([100.0, 200.0]))
    assert slope == approx(0.94)
    assert scatter == approx(math.sqrt(math.exp(math.log(1.1 / 0.9) ** 2 / 2) - 1))


def test_the_tail_drops_safe_outliers_and_keeps_unsafe_ones():
    core = np.random.default_rng(1).normal(1, 0.02, 200)

    def analysed(outlier):
        observed = np.r_[core, np.full(20, outlier)]
        steel = YieldScatter.of_grade(230)
        return reliability.with_best_tails(list(reliability.tails(observed, np.ones(220), steel)))

    safe, unsafe = analysed(1.6), analysed(0.7)
    assert safe["n"] == 220 and 150 < safe["gamma_M_tail_n"] <= 200
    assert safe["gamma_M_tail"] < 1 < 1.1 < safe["gamma_M"]
    assert safe["phi_tail"] > safe["phi"]
    assert unsafe["gamma_M_tail"] == unsafe["gamma_M"] > 1.1
