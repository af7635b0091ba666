# Needs Python 3.11 or later and GNU make 3.81 or later. `make help` lists the targets.

PYTHON ?= python3
JOBS ?= $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)
MAKEFLAGS += --jobs=$(JOBS) --no-builtin-rules
# The processes fill the cores already.
export OPENBLAS_NUM_THREADS := 1

ifdef READY_PYTHON
RUN := "$(READY_PYTHON)"
else
RUN := .venv/bin/python
RUNTIME_PACKAGES := .venv/runtime.installed
STUDIO_PACKAGES := .venv/studio.installed
TEST_PACKAGES := .venv/test.installed
DOCS_PACKAGES := .venv/docs.installed
endif

SPEC_FOLDERS := $(shell find specs -name '[_.]*' -prune -o -type d -print)
SPECS := $(sort $(wildcard $(SPEC_FOLDERS:=/[!_.]*.yaml)))
IDS := $(SPECS:specs/%.yaml=%)
GROUPS := $(sort $(foreach id,$(IDS),$(firstword $(subst /, ,$(id)))))
outputs = $(foreach id,$(1),$(addprefix figures/$(id),.pdf .svg .csv .png))

.PHONY: figures $(GROUPS) atlas studio site catalogs bench test pytest test-lowest lint baselines clean help FORCE

figures: $(call outputs,$(IDS)) figures/README.md

help:
	@echo 'make figures           draw every figure (PDF, SVG, CSV, preview) and the gallery page'
	@echo 'make GROUP             draw one group: $(GROUPS)'
	@echo 'make figures/ID.pdf    draw one figure, such as figures/$(firstword $(IDS)).pdf; also .svg or .csv'
	@echo 'make atlas             bind every figure into build/atlas.pdf, with contents and bookmarks'
	@echo 'make studio            open the studio in a browser, on the folder my-sheets or on FOLDER=PATH'
	@echo 'make site              build the manual and the gallery as a searchable site: build/site/index.html'
	@echo 'make catalogs          bring the catalogs of the languages up to date with the English'
	@echo 'make test              run ruff, mypy and pytest'
	@echo 'make test-lowest       run pytest on the lowest versions that pyproject.toml allows'
	@echo 'make bench             measure speed and memory beside a bare matplotlib chart; takes some minutes'
	@echo 'make lint              run only ruff and mypy'
	@echo 'make baselines         redraw the images that the tests compare with'
	@echo 'make clean             delete the built files that are not committed; keeps .venv'
	@echo
	@echo 'JOBS=N                 use N cores, not all'
	@echo 'PYTHON=PATH            create .venv with this Python, not python3'
	@echo 'READY_PYTHON=PATH      use this Python and its packages, and create no .venv'

# Figures

$(foreach group,$(GROUPS),$(eval $(group): $(call outputs,$(filter $(group) $(group)/%,$(IDS)))))

# One run of a pattern rule makes all of its targets.
figures/%.pdf figures/%.svg figures/%.csv figures/%.png: specs/%.yaml constraints.txt | $(RUNTIME_PACKAGES)
	$(RUN) -m tools.draw $*

# Drawing a figure records the bases, modules and data that it read. With no record, it cannot be known to be current.
RECORDS := $(wildcard $(IDS:%=build/inputs/%.mk))
include $(RECORDS)
$(call outputs,$(filter-out $(RECORDS:build/inputs/%.mk=%),$(IDS))): FORCE

# A folder's time changes when a spec is deleted from it.
figures/README.md: figures/groups.yaml tools/gallery.py chartgen/spec/builtins.py $(SPECS) $(SPEC_FOLDERS) \
		| $(RUNTIME_PACKAGES)
	$(RUN) -m tools.gallery

# The atlas

ATLAS_INPUTS := $(shell find chartgen specs -type f -name '[!.]*' ! -name '*.pyc' | sed 's/[ :]/\\&/g')

atlas: build/atlas.pdf

build/atlas.pdf: $(ATLAS_INPUTS) $(SPEC_FOLDERS) constraints.txt | $(RUNTIME_PACKAGES)
	$(RUN) -m chartgen atlas --jobs=$(JOBS) --output=$@

# The studio

FOLDER ?= my-sheets

studio: | $(STUDIO_PACKAGES)
	$(RUN) -m chartgen studio "$(FOLDER)"

# The manual

# A warning, such as a broken link, fails the build.
site: | $(DOCS_PACKAGES)
	rm -rf build/manual build/doctrees build/site
	$(RUN) -m tools.manual build/manual
	$(RUN) -m sphinx --quiet --fail-on-warning --conf-dir docs --doctree-dir build/doctrees build/manual build/site
	@echo 'Open build/site/index.html'

# The languages

catalogs: | $(RUNTIME_PACKAGES)
	$(RUN) -m tools.catalogs

# The benchmark. CASE=word runs only the cases with that word in their name.
bench: figures | $(TEST_PACKAGES)
	$(RUN) -m tools.bench $(CASE)

# Tests

PYTEST = $(RUN) -m pytest --numprocesses=$(JOBS)

# The tests read figures, catalogs and baselines, so they wait for any goal of the same run that writes those.
pytest: | $(TEST_PACKAGES) $(filter figures figures/% catalogs baselines $(GROUPS),$(MAKECMDGOALS))
	$(PYTEST)

# Side by side, since mypy alone would leave the other cores idle.
test: lint pytest

lint: | $(TEST_PACKAGES)
	$(RUN) -m ruff check .
	$(RUN) -m ruff format --check .
	$(RUN) -m mypy

# Not part of CI. Each >= of the dependencies becomes ==. The tests that are left out need the pinned versions.
LOWEST ?= build/lowest

test-lowest:
	$(PYTHON) -m venv --clear "$(LOWEST)"
	sed -n '/^dependencies/,/^]/s/^ *"\([^"]*\)>=\([^"]*\)".*/\1==\2/p' pyproject.toml > "$(LOWEST)/lowest.txt"
	"$(LOWEST)/bin/python" -m pip install --quiet --disable-pip-version-check -r "$(LOWEST)/lowest.txt" --editable '.[test]'
	"$(LOWEST)/bin/python" -m pytest --numprocesses=$(JOBS) --ignore=tests/test_figures.py \
		--deselect=tests/test_packaging.py::test_every_dependency_is_pinned $(TESTS)

baselines: | $(TEST_PACKAGES)
	rm -rf build/baseline
	mkdir -p build/baseline
	$(PYTEST) --quiet tests/test_figures.py -m mpl_image_compare --mpl-generate-path=build/baseline
	rm -rf tests/baseline
	mv build/baseline tests/baseline

# The environment

# Unlike --constraint, these also reach the environment in which pip builds the package.
INSTALL := PIP_CONSTRAINT=constraints.txt PIP_BUILD_CONSTRAINT=constraints.txt \
	.venv/bin/python -m pip install --quiet --disable-pip-version-check --editable

# The stamp is absent while pip works, so an interrupted install starts afresh.
.venv/runtime.installed: constraints.txt pyproject.toml .venv/bin/python
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Needs Python 3.11 or later: set PYTHON=PATH")'
	test -f $@ && test -x .venv/bin/python || $(PYTHON) -m venv --clear .venv
	@rm -f $@
	$(INSTALL) .
	@# pip does this for any other package. It saves a third of a second on each run.
	@.venv/bin/python -m compileall -q chartgen
	@touch $@

.venv/studio.installed: .venv/runtime.installed
	$(INSTALL) '.[studio]'
	@touch $@

.venv/test.installed: .venv/runtime.installed
	$(INSTALL) '.[test]'
	@touch $@

.venv/docs.installed: .venv/runtime.installed
	$(INSTALL) '.[docs]'
	@touch $@

# A link, which dangles once its Python is uninstalled.
.venv/bin/python:

clean:
	rm -rf build dist .hypothesis .mypy_cache .pytest_cache .ruff_cache
	find figures \( -name '*.svg' -o -name '*.csv' -o -name '*.pdf' \) -delete
	find chartgen tests tools -name __pycache__ -prune -exec rm -rf {} +

ifneq ($(filter clean,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif
