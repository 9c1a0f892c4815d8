# Every target installs what it needs in a local environment. By default that holds Sage's passagemath wheels.
# With SAGE=sage, the targets demo, notebook, prompt, kernel, run and doctest use the SageMath that this command starts.
PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
SOURCES = pyproject.toml setup.py $(shell find sage_qcc -name '*.pyx' -o -name '*.pxd' -o -name '*.pxi')

ifeq ($(SAGE),)
DEMO = $(VENV)/installed-passagemath
NOTEBOOK = $(VENV)/installed-notebook
RUN = $(abspath $(BIN))/python
else
ON_SAGE = .venv-sage-$(firstword $(shell command -v $(SAGE) | cksum))
DEMO = $(ON_SAGE)/installed-notebook
NOTEBOOK = $(DEMO)
RUN = $(SAGE) -sh -c 'exec "$$0" "$$@"' $(abspath $(ON_SAGE))/bin/python
endif

# A user's files are looked for in the folder where make was called, even with -C, and else in the clone.
TO_FILES = cd "$(PWD)" && test -e "$(1)" || cd "$(CURDIR)"

.PHONY: demo notebook prompt kernel run doctest test lint docs examples benchmarks test-sage test-debian test-install

demo: $(DEMO)
	$(RUN) -m sage_qcc

notebook: $(NOTEBOOK)
	$(RUN) -m sage_qcc.notebook lab examples --LabApp.default_url=/lab/tree/paper_example.ipynb $(OPTIONS)

prompt: $(NOTEBOOK)
	$(RUN) -m sage_qcc.notebook prompt $(OPTIONS)

kernel: $(NOTEBOOK)
	$(RUN) -m sage_qcc.notebook register $(OPTIONS)

run: $(DEMO)
	@$(call TO_FILES,$(FILE)); $(RUN) -m sage_qcc.notebook run "$(or $(FILE),$(error give FILE=mine.sage))" $(OPTIONS)

doctest: $(DEMO)
	@$(call TO_FILES,$(firstword $(FILES))); \
	$(RUN) -m sage_qcc.notebook doctest $(OPTIONS) $(or $(FILES),$(error give FILES="mine.rst mine.sage"))

test: lint docs
	$(BIN)/pytest -q -n auto --maxprocesses 4

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	PATH="$(abspath $(BIN)):$$PATH" cython-lint sage_qcc
	$(BIN)/lint-imports --no-cache --no-logo
	$(BIN)/mypy

docs: $(VENV)/installed-dev
	@echo "Building the manual."
	$(BIN)/sphinx-build -q -W -E --keep-going docs build/manual
	@echo "The manual is in $(CURDIR)/build/manual/index.html"

# Stores the outputs of the notebooks in them, and draws the manual's figures.
examples: $(NOTEBOOK)
	$(RUN) -m sage_qcc.notebook register --sys-prefix
	@echo "Running the notebooks."
	$(RUN) tools/run_notebooks.py examples/*.ipynb
	@echo "Drawing the manual's figures."
	$(RUN) tools/draw_figures.py

benchmarks: .venv-benchmarks/installed
	.venv-benchmarks/bin/python benchmarks/run.py $(SECTIONS)

# The doctests, the notebooks and the tests that need no extra, on the SageMath that SAGE names.
test-sage: $(NOTEBOOK)
	$(RUN) -m pip install -q pytest pytest-xdist
	$(RUN) -m pytest -q -n auto --maxprocesses 4 -m "not extras"

test-debian:
	$(MAKE) test-sage SAGE=/usr/bin/sage

test-install: $(VENV)/installed-dev
	bash .ci/install-check $(abspath $(BIN))/python

# setup.py keeps what it compiles in build/cores, so only the first of these installs compiles.
define core
@echo "Compiling the core, unless that is done already. The first time takes a minute or two."
$(@D)/bin/python -m pip install -q --no-deps -e .
endef

$(VENV)/installed-core: $(SOURCES)
	$(PYTHON) -m venv $(VENV)
	$(core)
	touch $@

$(VENV)/installed-passagemath: $(VENV)/installed-core
	@echo "Installing Sage's wheels (1.1 GB) in $(@D). This can take a few minutes."
	$(@D)/bin/python -m pip install -q -e ".[passagemath]"
	touch $@

$(VENV)/installed-notebook: $(VENV)/installed-core
	@echo "Installing Sage's wheels and JupyterLab (2 GB in all) in $(@D). This can take a few minutes."
	$(@D)/bin/python -m pip install -q -e ".[passagemath,passagemath-plot,notebook]"
	touch $(VENV)/installed-passagemath $@

$(VENV)/installed-dev: $(VENV)/installed-core
	@echo "Installing Sage's wheels with JupyterLab and the test tools in $(@D). This can take a few minutes."
	$(@D)/bin/python -m pip install -q -e ".[passagemath,passagemath-plot,notebook,dev]"
	touch $(VENV)/installed-passagemath $(VENV)/installed-notebook $@

.venv-sage-%/installed-notebook: $(SOURCES)
	$(SAGE) -python tools/environment_on_sage.py $(@D)
	$(core)
	@echo "Installing Stim and JupyterLab in $(@D). This can take a few minutes."
	$(@D)/bin/python -m pip install -q -e ".[notebook]"
	touch $@

# The peers pin libraries of their own, so they stay out of the tests' environment.
.venv-benchmarks/installed: $(SOURCES)
	$(PYTHON) -m venv $(@D)
	$(core)
	@echo "Installing Sage's wheels and the programs to compare with in $(@D). This can take a few minutes."
	$(@D)/bin/python -m pip install -q -e ".[passagemath,benchmarks]"
	touch $@
