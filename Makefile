# Each target does its own set-up. All that they write is ignored by git: .venv/, target/, build/ and dist/.

PYTHON ?= python3
MVN := mvn --batch-mode --no-transfer-progress
BIN := .venv/bin
PIP_INSTALL := pip install --quiet --disable-pip-version-check --editable
VENV := .venv/ready
JAR := target/bwbwg-bundle.jar
WEATHER := build/weather.csv
DATA := build/data/mast_2016.csv
STUDY_VENV := build/study-venv
STUDIES := $(notdir $(basename $(shell find src/test -name '*Study.java') $(wildcard studies/*_study.py)))
R_PACKAGE := scripts/r-package.sh
export R_LIBS := $(CURDIR)/build/r-library$(if $(R_LIBS),:$(R_LIBS))

ifndef SIDE_BY_SIDE
.NOTPARALLEL:
endif
.DELETE_ON_ERROR:
.PHONY: help demo test lint test-java test-python test-r dist data docs examples bench paper study clean r
.PHONY: built run-lint run-java run-python run-r

help:
	@echo "make demo              fit a year of real wind from Python and R, and draw it"
	@echo "make test              all linters and tests; parts: lint, test-java, test-python, test-r"
	@echo "make dist              the wheel, the sdist, the R tarball and the jars, into dist/"
	@echo "make data              the two test records that PyPI carries, into build/data"
	@echo "make docs              the manual and the three API references as a site, in build/site"
	@echo "make examples          run the manual's examples, and rewrite its output and pictures"
	@echo "make bench             the speed ratios of docs/performance.md"
	@echo "make paper             the paper's simulation table and kinds of figure"
	@echo "make study NAME=...    one long study: $(STUDIES)"
	@echo "make clean             remove all that the others made"

$(JAR): pom.xml $(shell find src/main)
	@scripts/require.sh java
	$(MVN) --quiet package -Dmaven.test.skip
	@touch $@

$(VENV): python-package/pyproject.toml pom.xml | $(JAR)
	@scripts/require.sh python "$(PYTHON)"
	$(PYTHON) -m venv .venv
	$(BIN)/$(PIP_INSTALL) "python-package[dev]"
	@touch $@

$(WEATHER): | $(VENV)
	$(BIN)/python bindings/examples/demo.py >/dev/null

$(DATA): scripts/registry_data.py | $(VENV)
	$(BIN)/python scripts/registry_data.py

data: $(DATA)

r: $(JAR)
	scripts/setup-r.sh
	$(R_PACKAGE) install

demo: $(JAR) $(VENV)
	$(BIN)/python bindings/examples/demo.py
	@if scripts/setup-r.sh; then \
	    $(R_PACKAGE) install && echo && echo "The same from R:" && Rscript bindings/examples/demo.R $(WEATHER); \
	else echo "The demo from R is left out."; fi

# The suites share nothing once all is built, so two run at a time.
test: built
	@$(MAKE) --no-print-directory --jobs=2 $(if $(filter output-sync,$(.FEATURES)),--output-sync) SIDE_BY_SIDE=yes \
	    run-python run-java run-r run-lint

built: dist $(WEATHER) $(DATA)

lint: $(JAR) $(VENV) r run-lint
test-java: built run-java
test-python: built run-python
test-r: built run-r

run-lint:
	$(MVN) --quiet checkstyle:check
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --config-file python-package/pyproject.toml
	$(BIN)/mypy --strict --ignore-missing-imports benchmarks bindings/examples scripts studies
	$(R_PACKAGE) lint

run-java:
	$(MVN) test
	scripts/test-jar.sh $(WEATHER)

run-python:
	$(BIN)/pytest python-package

run-r:
	$(R_PACKAGE) test

dist: $(JAR) $(VENV)
	$(MVN) --quiet package -Pdist -Dmaven.test.skip
	mkdir -p dist
	cp target/bwbwg-[0-9]*.jar dist/
	$(BIN)/python -m build --no-isolation --outdir dist python-package >/dev/null
	scripts/setup-r.sh
	$(R_PACKAGE) install

docs: dist
	$(BIN)/$(PIP_INSTALL) "python-package[docs]"
	$(BIN)/python scripts/manual_site.py

examples: $(JAR) $(VENV)
	$(BIN)/python scripts/manual_examples.py

bench: $(JAR) $(VENV) $(DATA) r
	$(BIN)/$(PIP_INSTALL) "python-package[bench]"
	$(MVN) --quiet -Pbench dependency:build-classpath -Dmdep.outputFile=build/bench/classpath
	$(BIN)/python benchmarks/bench.py $(PARTS)

paper: $(JAR) $(VENV)
	scripts/setup-r.sh
	$(BIN)/python benchmarks/paper.py

# The wind tools that the studies in Python call bring many packages, so those have an environment of their own.
$(STUDY_VENV)/ready: python-package/pyproject.toml | $(JAR)
	$(PYTHON) -m venv $(STUDY_VENV)
	$(STUDY_VENV)/bin/$(PIP_INSTALL) "python-package[studies]"
	@touch $@

study: $(JAR) $(VENV) $(DATA) $(if $(wildcard studies/$(NAME).py),$(STUDY_VENV)/ready)
	@test -n "$(NAME)" || { echo "Name the study: make study NAME=... (make help lists them)" >&2; exit 2; }
	$(if $(wildcard studies/$(NAME).py),$(STUDY_VENV)/bin/python studies/$(NAME).py,$(MVN) test -DexcludedGroups=none -Dtest=$(NAME))

clean:
	rm -rf .venv build dist target
