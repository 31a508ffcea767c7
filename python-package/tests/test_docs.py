"""Every example runs: the manual's, the help's and the demo."""

import doctest
import importlib
import inspect
import pkgutil
import re
import shutil
import sys
import warnings
from pathlib import Path

import manual_examples
import pytest

import bwbwg
from bwbwg._result import Result
from support import ROOT, run, shared

NUMBER = re.compile(r"-?\d[\d,]*\.?\d*(?:e-?\d+)?")
MODULES = [bwbwg, *(importlib.import_module(each.name) for each in pkgutil.walk_packages(bwbwg.__path__, "bwbwg."))]


@pytest.fixture(autouse=True)
def _elsewhere(tmp_path, monkeypatch, figures):
    monkeypatch.chdir(tmp_path)
    with warnings.catch_warnings():
        yield


def wind_figures(fit, climate, ranking, rare, jfk, **_):
    """Return the walk-through's statements, as its own results would have them."""
    held_out = ranking.set_index("model")["held_out"]
    assert set(held_out.index[:2]) == {"sector_weibull", "mixture"}
    assert held_out.iloc[0] - held_out.iloc[1] < (held_out.iloc[1] - held_out.iloc[2]) / 5
    assert climate.distribution.modes(units="degrees")[0] == 180
    assert max(rare) < 1.4 * 0.44704 * jfk["wind_speed"].max()
    return [f"than {fit.nobs:,} independent rows", f"The last of the {len(climate.components)} components"]


def peak_figures(peaks, fit, plain, shifted, ranking, **_):
    return [
        f"for {len(peaks)} days. A warning says that on {peaks.attrs['ties']} of them",
        f"most frequent hour is {fit.distribution.modes()[0]}:00",
        f"d is {fit.params['d']:.1f},",
        f"gives p = {plain.p_value:.2f}, but",
        f"and gives p = {shifted.p_value:.1f}.",
        f"{ranking['model'][0].upper()} comes first",
    ]


FIGURES = {"wind.md": wind_figures, "daily-peaks.md": peak_figures}


@pytest.mark.parametrize(
    "page",
    [page for page in manual_examples.PAGES if "```python" in page.read_text(encoding="utf-8")],
    ids=lambda page: str(page.relative_to(ROOT)),
)
def test_page(page):
    text = page.read_text(encoding="utf-8")
    if f'"{manual_examples.DONGSI}"' in text:
        shutil.copy(shared("data/" + manual_examples.DONGSI), ".")
    result = manual_examples.run(page)
    for shown, printed in zip(*map(manual_examples.BLOCK.findall, (text, result.text)), strict=True):
        # Another processor may move a last digit. If the results have changed, run `make examples`.
        assert numbers(shown[1]) == pytest.approx(numbers(printed[1]), rel=0.01, abs=0.011), printed[1]
    for picture in manual_examples.PICTURE.findall(text):
        assert Path(picture).exists()
        assert (ROOT / "docs" / "figures" / picture).exists()
    if page.name in FIGURES:
        for phrase in FIGURES[page.name](**result.variables):
            assert phrase in " ".join(text.split())


def numbers(text):
    return [float(number.replace(",", "")) for number in NUMBER.findall(text)]


def documented():
    """Yield each module, function and class that has examples; a class with its methods, which go on from its own."""
    for module in MODULES:
        defined = [each for each in vars(module).values() if inspect.isfunction(each) or inspect.isclass(each)]
        for owner in [module, *(each for each in defined if each.__module__ == module.__name__)]:
            methods = filter(inspect.isfunction, vars(owner).values()) if inspect.isclass(owner) else []
            text = "\n\n".join(inspect.cleandoc(each.__doc__ or "") for each in [owner, *methods])
            if ">>>" in text:
                yield pytest.param(text, id=owner.__name__)


@pytest.mark.parametrize("text", list(documented()))
def test_help(text):
    report = []
    example = doctest.DocTestParser().get_doctest(text, {}, "help", None, 0)
    assert doctest.DocTestRunner().run(example, out=report.append).failed == 0, "".join(report)


def test_every_public_name_has_help_with_an_example():
    for name in bwbwg.__all__:
        assert ">>>" in getattr(bwbwg, name).__doc__, name
    for kind in Result._kinds.values():
        assert ">>>" in kind.__doc__, kind
        for name, member in inspect.getmembers(kind):
            if not name.startswith("_"):
                assert ">>>" in member.__doc__ if inspect.isfunction(member) else member.__doc__, name


def test_demo(tmp_path):
    done = run([sys.executable, ROOT / "bindings" / "examples" / "demo.py", tmp_path / "new" / "jfk.png"])
    assert "8,342" in done.stdout
    assert "the rows give 2,795" in done.stdout  # by numpy.interp on the rows
    assert "Warning" not in done.stderr
    assert (tmp_path / "new" / "jfk.png").read_bytes().startswith(b"\x89PNG")
    assert (ROOT / "build" / "weather.csv").read_text().startswith("origin,")
