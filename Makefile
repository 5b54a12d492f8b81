PYTHON ?= python3
BIN := .venv/bin
# pip compiles no editable install. Where Python may not cache bytecode, every start would do it.
COMPILE := $(BIN)/python -m compileall -q bot calculators reminders
# Where the system has a folder in memory, the quick tests keep their databases there.
IN_MEMORY := $(if $(wildcard /dev/shm/.),TMPDIR=/dev/shm)

.PHONY: demo install quick test check bench docs

demo: install
	@$(BIN)/fristbot demo

install: .venv/installed

# The tests that need no server and no second process, except the few long ones, with less fuzzing.
# With bytecode allowed, pytest keeps the tests that it has rewritten for the next run.
quick: .venv/installed-dev
	@$(COMPILE)
	EXAMPLES=25 PYTHONDONTWRITEBYTECODE= $(IN_MEMORY) $(BIN)/pytest -q -n auto --dist worksteal \
		-o tmp_path_retention_policy=failed -m "not integration and not long"

# More workers than cores, as many tests wait for a server.
test: .venv/installed-dev
	@$(COMPILE)
	$(BIN)/pytest -n 4 --dist worksteal

check: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# PARTS picks from: answers latency lists busy bulk reminder. postgresql runs only when named.
bench: install
	@$(COMPILE)
	$(BIN)/python -m tests.benchmarks $(PARTS)

docs: install
	$(BIN)/python -m tests.project.generated

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "This needs Python 3.11 or later: make PYTHON=python3.12 ...")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml deploy/constraints.txt | $(BIN)/python
	@echo "Installing into .venv ..."
	@$(BIN)/python -m pip install -q --disable-pip-version-check -c deploy/constraints.txt -e .
	@$(COMPILE)
	@touch $@

.venv/installed-dev: pyproject.toml deploy/constraints.txt | $(BIN)/python
	@echo "Installing into .venv ..."
	@$(BIN)/python -m pip install -q --disable-pip-version-check -c deploy/constraints.txt -e '.[dev]'
	@$(COMPILE)
	@touch .venv/installed $@
