"""What was released stays: released-api.txt lists it."""

from pathlib import Path

import pytest

import bwbwg
from api import facts
from bwbwg._result import Result

RELEASED = (Path(__file__).parent / "released-api.txt").read_text(encoding="utf-8").splitlines()


def broken_promises(now):
    gone = [fact for fact in RELEASED if fact not in now and not fact.endswith("is required")]
    released = {fact.partition(":")[0] for fact in RELEASED}
    added = [fact for fact in now if fact.endswith("is required") and fact not in RELEASED]
    return gone + [fact for fact in added if fact.partition(":")[0] in released]


def test_every_released_name_argument_and_column_stays():
    # A distribution's plot spells its default as None, and the next test holds None to the released meaning.
    now = set(facts())
    now |= {f"{owner}.plot: kind defaults to 'polar'" for owner in ("BWBWG()", "fit_cylindrical().distribution")}
    assert broken_promises(now) == []


def test_a_distributions_plot_is_polar_by_default(any_fit):
    assert any_fit.distribution.plot_data().equals(any_fit.distribution.plot_data("polar"))


@pytest.mark.parametrize(
    ("gone", "added"),
    [
        ("bwbwg: name write_tab", None),
        ("bootstrap: argument 1 is replicates", "bootstrap: argument 2 is replicates"),
        ("fit_bwbwg().predict(): column 2 is variance", None),
        (None, "fit_bwbwg: site is required"),
    ],
)
def test_the_check_notices_a_break(gone, added):
    assert broken_promises({*RELEASED, added} - {gone, None}) == [gone or added]


def test_the_class_of_every_result_is_exported():
    assert [kind.__name__ for kind in Result._kinds.values() if kind.__name__ not in bwbwg.__all__] == []
