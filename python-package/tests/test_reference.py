"""Every model on four real data sets, against an independent brute-force program."""

import json

import pytest

import bwbwg
from support import RIVALS, ROOT, real_rows, shared

CASES = json.loads((ROOT / "bindings" / "conformance" / "reference.json").read_text())["cases"]


@pytest.fixture(scope="module", params=["dongsi_wind", "dongsi_spring", "dongsi_so2_peaks", "jfk"])
def case(request):
    (found,) = (each for each in CASES if each["name"] == request.param)
    given = {"direction": found["direction"], "x": found["x"], "data": real_rows(found), **found.get("options", {})}
    return given, json.loads(shared("reference/fits.json").read_text())[request.param]


def test_joint_estimates(case):
    given, best = case
    fit = bwbwg.fit_bwbwg(**given)
    assert fit.params.to_dict() == pytest.approx({name: best["joint"][name] for name in fit.params.index}, abs=1e-4)
    assert fit.aic == pytest.approx(12 - 2 * best["joint"]["loglik"], abs=1e-3)


@pytest.mark.parametrize("epsilon", [-1, 1])
def test_fixed_epsilon(case, epsilon):
    given, best = case
    for function, model in [(bwbwg.fit_bwbwg, "joint"), (bwbwg.fit_bwbwg_regression, "regression")]:
        fit = function(**given, epsilon=epsilon)
        assert fit.epsilon == epsilon
        assert fit.loglik == pytest.approx(best[model]["loglik_by_epsilon"][str(epsilon)], abs=1e-4)


def test_regression_and_its_test_of_independence(case):
    given, best = case[0], case[1]["regression"]
    fit = bwbwg.fit_bwbwg_regression(**given)
    assert fit.epsilon == best["epsilon"]
    assert fit.params.to_dict() == pytest.approx({name: best[name] for name in ("d", "mu", "beta", "gamma")}, abs=1e-3)
    ratio = 2 * (best["loglik"] - best["loglik_at_d_0"])
    assert bwbwg.independence_test(fit).statistic == pytest.approx(ratio, abs=1e-3)


@pytest.mark.parametrize("model", RIVALS)
def test_rival(case, model):
    given, best = case
    assert bwbwg.fit_cylindrical(**given, model=model).loglik == pytest.approx(best["other_logliks"][model], abs=0.005)


def test_comparison(case):
    given, best = case
    ours = {f"bwbwg({int(sign):+d})": value for sign, value in best["joint"]["loglik_by_epsilon"].items()}
    table = bwbwg.compare_models(**given)
    assert table.set_index("model")["loglik"].to_dict() == pytest.approx(ours | best["other_logliks"], abs=0.005)
    assert table["aic"].is_monotonic_increasing


@pytest.mark.parametrize("case", ["dongsi_wind", "jfk"], indirect=True)
@pytest.mark.parametrize("components", [2, 4])
def test_mixture(case, components):
    given, best = case
    fit = bwbwg.fit_bwbwg_mixture(**given, components=components)
    # The reference is rounded to one decimal.
    assert fit.loglik >= best["mixture_loglik_by_components"][str(components)] - 0.05
    assert fit.n_params == 7 * components - 1


@pytest.mark.parametrize("case", ["dongsi_wind"], indirect=True)
def test_one_component_is_rejected_for_years_of_wind(case):
    assert bwbwg.goodness_of_fit(bwbwg.fit_bwbwg(**case[0]), seed=1).p_value < 0.01
