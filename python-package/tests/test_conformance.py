"""Runs the cases of bindings/conformance, which Java and R run too."""

import json
import re
import warnings

import numpy as np
import pandas as pd
import pytest

import bwbwg
from support import ROOT, assert_same_fit, real_rows, shared

COLUMNS = ("direction", "x", "weights", "x_upper", "time", "series", "value", "u", "v")


def cases():
    for path in sorted((ROOT / "bindings" / "conformance").glob("*.json")):
        content = json.loads(path.read_text(encoding="utf-8"))
        for case in content["cases"]:
            yield pytest.param(case, content["lists"], id=f"{path.stem}: {case['name']}")


def expand(elements, lists):
    shares = (lists[each[1:]] if isinstance(each, str) and each.startswith("@") else [each] for each in elements)
    return [value for share in shares for value in share]


def column(description, lists):
    ((kind, elements),) = description.items()
    values = expand(elements, lists)
    if kind == "numbers":
        return np.array([np.nan if value is None else float(value) for value in values])
    return pd.Categorical(values) if kind == "factor" else values


def arguments(case, lists):
    given = {
        name: expand(value, lists) if isinstance(value, list) else value
        for name, value in case.get("options", {}).items()
    }
    if "file" in case:
        return {"direction": case["direction"], "x": case["x"], "data": real_rows(case), **given}
    return {name: column(case[name], lists) for name in COLUMNS if name in case} | given


def check_messages(text, fragments, expect):
    for fragment in fragments:
        assert fragment in text
    if "row" in expect:
        assert re.search(rf"row {expect['row']}(?!\d)", text), text


@pytest.mark.parametrize(("case", "lists"), list(cases()))
def test_case(case, lists):
    expect, given = case["expect"], arguments(case, lists)
    assert set(expect) <= {
        "error",
        "warnings",
        "row",
        "m",
        "nobs",
        "dropped",
        "boundary",
        "params",
        "tolerance",
        "same_as",
        "reference",
        "summary",
        "table",
    }
    function = getattr(bwbwg, case.get("function", "fit_bwbwg"))
    if "error" in expect:
        with pytest.raises(ValueError, match=r".") as refusal:
            function(**given)
        check_messages(str(refusal.value), expect["error"], expect)
        return
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = function(**given)
    check_messages("\n".join(str(each.message) for each in caught), expect.get("warnings", []), expect)
    if "warnings" not in expect:
        assert [str(each.message) for each in caught if each.category is bwbwg.DataWarning] == []
    if "table" in expect:
        check_table(result, expect["table"], lists)
    else:
        check_fit(result, expect, lists)


def check_table(table, expected, lists):
    for name, values in expected.items():
        found = table[name].to_numpy("datetime64[D]").astype(int) if name == "date" else table[name].to_numpy(float)
        np.testing.assert_allclose(found, column({"numbers": values}, lists), rtol=0, atol=1e-9)


def check_fit(fit, expect, lists):
    for fragment in expect.get("summary", []):
        assert fragment in str(fit.summary())
    found = {"m": fit.m, "nobs": fit.nobs, "dropped": list(fit.dropped.values())}
    for name in found.keys() & expect.keys():
        assert found[name] == pytest.approx(expect[name], abs=1e-9)
    assert set(expect.get("boundary", [])) <= set(fit.boundary)
    for name, value in expect.get("params", {}).items():
        assert fit.params[name] == pytest.approx(value, abs=expect["tolerance"])
    if "same_as" in expect:
        assert_same_fit(fit, bwbwg.fit_bwbwg(**arguments(expect["same_as"], lists)), tolerance=1e-4)
    if "reference" in expect:
        best = json.loads(shared("reference/fits.json").read_text())[expect["reference"]]["joint"]
        assert fit.loglik == pytest.approx(best["loglik"], abs=1e-4)
        assert (fit.alpha, fit.epsilon) == (best["alpha"], best["epsilon"])
        assert fit.se.to_dict() == pytest.approx(best["se"], rel=0.01)
