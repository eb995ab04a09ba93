# Each target does its own set-up, in .venv, from a bare Python 3.11 or newer.
PYTHON ?= python3
BIN := .venv/bin
MANIFESTS := pyproject.toml requirements.txt constraints.txt
PYTEST := $(BIN)/pytest --numprocesses 2 --dist worksteal
INSTALL := $(BIN)/pip install --quiet --constraint constraints.txt --editable

# The tests start Python many times, and each start would compile the package again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run site seam test test-browser test-js test-site test-install lint bench screenshot chromium

run: .venv/has-app
	$(BIN)/tree-cvrp app $(ARGS)

site: .venv/has-app
	$(BIN)/tree-cvrp site --output dist/site $(ARGS)

test: chromium
	$(PYTEST) $(or $(ARGS),-m "essential or not (browser or site or install)")

test-browser: chromium
	$(PYTEST) -m "browser and not (essential or site or install)" $(ARGS)

seam: .venv/has-dev
	.venv/bin/python scripts/seam_types.py

test-js:
	node --test tests/js/*.test.js

test-site: chromium
	$(PYTEST) --dist loadfile -m site $(or $(ARGS),tests/browser)

test-install: chromium
	$(BIN)/pytest -m install

lint: .venv/has-dev node_modules
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npx biome ci --error-on-warnings
	npx tsc
	$(BIN)/python -c 'from tree_cvrp.site.page import site_styles; print(site_styles())' | node scripts/oldest_browsers.js

bench: .venv/has-bench chromium
	$(BIN)/python -m benchmarks.scale
	$(BIN)/python -m benchmarks.reading
	$(BIN)/python -m benchmarks.plans
	$(BIN)/python -m benchmarks.browser
	$(BIN)/python -m benchmarks.static_site
	$(BIN)/python -m benchmarks.visitors
	$(BIN)/python -m benchmarks.losses
	$(BIN)/python -m benchmarks.quality $(ARGS)

screenshot: chromium
	$(BIN)/python -m scripts.screenshot

chromium: .venv/has-dev
	$(BIN)/python -m scripts.harness

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or newer is needed: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/has-app: $(MANIFESTS) | $(BIN)/pip
	$(INSTALL) .
	@touch $@

.venv/has-%: $(MANIFESTS) | $(BIN)/pip
	$(INSTALL) '.[$*]'
	@touch $@

node_modules: package.json
	npm install --silent
	@touch $@
