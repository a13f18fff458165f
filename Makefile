PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready

.PHONY: run test lint suite bench

run: $(READY)
	@bash scripts/system_packages.sh pango
	$(BIN)/cladcheck book examples/tower --lang ja
	$(BIN)/cladcheck book examples/tower --lang en

test: $(READY)
	@bash scripts/system_packages.sh pango poppler chromium
	$(MAKE) --no-print-directory -j2 lint suite

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

suite: $(READY)
	$(BIN)/python -m compileall -q pipeline
	$(BIN)/pytest -n auto --dist worksteal -q

bench: $(READY)
	@bash scripts/system_packages.sh pango
	$(BIN)/python -m benchmarks.run

$(READY): requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.txt
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable .
	touch $@
