"""Dips, limits and when a solver may stop, on paths drawn from closed forms."""

from pathlib import Path

import numpy as np
import pytest

from femgen.results.limits import first_peak, limits_of
from femgen.results.peak import find_collapse, find_peak, is_enough
from femgen.solver import Job, LoadPath, Solution


def path(*corners, upto=None, **columns):
    """Half-cosines from each load to the next, so that every corner is a smooth extreme."""
    share = (1 - np.cos(np.linspace(0, np.pi, 40)[1:])) / 2
    legs = [a + (b - a) * share for a, b in zip((0, *corners), corners, strict=False)]
    load = np.r_[0, np.concatenate(legs)][:upto]
    travel = np.arange(len(load), dtype=float)
    return LoadPath(load, travel, **{key: own(travel) for key, own in columns.items()})


def test_the_collapse_lies_beyond_a_dip_that_find_peak_stops_at():
    dipping = path(100, 95, 200, 150)
    assert dipping.load[find_peak(dipping).index] == first_peak(dipping) == 100
    assert dipping.load[find_collapse(dipping).index] == 200 and find_collapse(dipping).final


@pytest.mark.parametrize("corners", [(100, 85, 200, 150), (100, 95, 99, 80)])
def test_a_deep_fall_or_a_lower_second_peak_is_no_recovery(corners):
    assert limits_of(Solution(path(*corners)), 0.05) == {"peak": 100}
    assert first_peak(path(*corners)) is None


def test_a_path_that_ends_while_rising_from_a_dip_has_no_capacity():
    rising = path(100, 95, 200)
    assert limits_of(Solution(rising), 0.05) == {} and first_peak(rising) == 100


@pytest.mark.parametrize(
    ("corners", "job", "expected"),
    [
        ((100, 99), {}, True),
        ((100, 99), {"collapse_above": 150}, False),
        ((100, 89), {"collapse_above": 150}, True),
        ((100,), {}, False),
        ((100,), {"ceiling": 90}, True),
    ],
)
def test_a_solver_may_stop(corners, job, expected):
    assert is_enough(path(*corners), Job(Path(), **job)) is expected


def test_the_strain_limit_is_interpolated_and_counts_only_before_the_collapse():
    strained = path(100, 50, strain=lambda travel: travel / 390)
    assert limits_of(Solution(strained), 0.05) == pytest.approx({"peak": 100, "strain": 50})
    assert limits_of(Solution(strained), 0.15) == {"peak": 100}


def test_a_strain_that_is_reached_in_a_dip_takes_the_load_before_it():
    strained = path(100, 95, 200, 150, strain=lambda travel: travel / 1000)
    assert limits_of(Solution(strained), 0.07)["strain"] == 100
