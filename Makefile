# Each target does its own set-up. All that they write is ignored by git: .venv/, target/, build/ and dist/.

PYTHON ?= python3
MVN := mvn --batch-mode --no-transfer-progress
BIN := .venv/bin
VENV := .venv/ready
JAR := target/bwbwg-bundle.jar
WEATHER := build/weather.csv
R_PACKAGE := scripts/r-package.sh
export R_LIBS := $(CURDIR)/build/r-library$(if $(R_LIBS),:$(R_LIBS))

.NOTPARALLEL:
.DELETE_ON_ERROR:
.PHONY: help demo test lint test-java test-python test-r dist bench paper study clean r

help:
	@echo "make demo              fit a year of real wind from Python and R, and draw it"
	@echo "make test              all linters and tests; parts: lint, test-java, test-python, test-r"
	@echo "make dist              the wheel, the sdist, the R tarball and the jars, into dist/"
	@echo "make bench             the speed ratios of docs/performance.md"
	@echo "make paper             the paper's simulation table and kinds of figure"
	@echo "make study NAME=...    one long study: $(notdir $(basename $(shell find src/test -name '*Study.java')))"
	@echo "make clean             remove all that the others made"

$(JAR): pom.xml $(shell find src/main)
	@scripts/require.sh java
	$(MVN) --quiet package -Dmaven.test.skip
	@touch $@

$(VENV): python-package/pyproject.toml pom.xml | $(JAR)
	@scripts/require.sh python "$(PYTHON)"
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable "python-package[dev]"
	@touch $@

$(WEATHER): | $(VENV)
	$(BIN)/python bindings/examples/demo.py >/dev/null

r: $(JAR)
	scripts/setup-r.sh
	$(R_PACKAGE) install

demo: $(JAR) $(VENV)
	$(BIN)/python bindings/examples/demo.py
	@if scripts/setup-r.sh; then \
	    $(R_PACKAGE) install && echo && echo "The same from R:" && Rscript bindings/examples/demo.R $(WEATHER); \
	else echo "The demo from R is left out."; fi

test: lint test-java test-python test-r

lint: $(JAR) $(VENV) r
	$(MVN) --quiet checkstyle:check
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --config-file python-package/pyproject.toml
	$(BIN)/mypy --strict --ignore-missing-imports benchmarks bindings/examples
	$(R_PACKAGE) lint

test-java: dist $(WEATHER)
	$(MVN) test
	scripts/test-jar.sh $(WEATHER)

test-python: dist
	$(BIN)/pytest python-package

test-r: dist $(WEATHER)
	$(R_PACKAGE) test

dist: $(JAR) $(VENV)
	$(MVN) --quiet package -Pdist -Dmaven.test.skip
	mkdir -p dist
	cp target/bwbwg-[0-9]*.jar dist/
	$(BIN)/python -m build --no-isolation --outdir dist python-package >/dev/null
	scripts/setup-r.sh
	$(R_PACKAGE) install

bench: $(JAR) $(VENV) r
	$(MVN) --quiet -Pbench dependency:build-classpath -Dmdep.outputFile=build/bench/classpath
	$(BIN)/python benchmarks/bench.py

paper: $(JAR) $(VENV)
	scripts/setup-r.sh
	$(BIN)/python benchmarks/paper.py

study:
	@test -n "$(NAME)" || { echo "Name the study: make study NAME=... (make help lists them)" >&2; exit 2; }
	@scripts/require.sh java
	$(MVN) test -DexcludedGroups=none -Dtest=$(NAME)

clean:
	rm -rf .venv build dist target
