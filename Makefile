# Needs Python 3.11+, a C compiler and make. Everything else goes into .venv.
PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/pip install --quiet --disable-pip-version-check --constraint constraints.txt
export PATH := $(abspath $(BIN)):$(PATH)
ENGINE := $(wildcard core/wazn/*/*.pyx core/wazn/engine/*.pxd)
RELEASED := tests/compatibility

.PHONY: setup demo serve test test-tools test-install lint protos breaking baseline bench load sanitize clean

setup: .venv/engine.stamp

.venv/tools.stamp: constraints.txt
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(PIP) setuptools Cython
	touch $@

.venv/wazn.stamp: .venv/tools.stamp pyproject.toml
	$(PIP) --no-build-isolation --editable '.[fr]'
	touch $@ .venv/engine.stamp

.venv/engine.stamp: .venv/wazn.stamp setup.py $(ENGINE)
	$(BIN)/python setup.py --quiet build_ext --inplace
	touch $@

# One stamp for each extra: test, fuzz, bench, lint or kubectl.
.venv/extra-%.stamp: .venv/wazn.stamp
	$(BIN)/python -c "import tomllib; print(*tomllib.load(open('pyproject.toml', 'rb')) \
		['project']['optional-dependencies']['$*'], sep='\n')" > $@.txt
	$(PIP) --requirement $@.txt
	mv $@.txt $@

demo: setup
	$(BIN)/wazn build --lang ar
	$(BIN)/python examples/demo.py

serve: setup
	$(BIN)/wazn serve

test: setup .venv/extra-test.stamp
	$(BIN)/wazn build
	$(BIN)/pytest --numprocesses 2 --dist loadfile -m "not tools"

# Also needs Node.js. The manifests need kubectl 1.22 or later, which is installed if PATH has none.
test-tools: setup .venv/extra-test.stamp .venv/extra-lint.stamp
	kubectl version --client --output=json 2>/dev/null | grep -Eq '"gitVersion": "v1\.(2[2-9]|[3-9][0-9])\.' \
		|| $(MAKE) .venv/extra-kubectl.stamp
	bash deploy/validate.sh
	$(BIN)/wazn build
	$(BIN)/pytest -m tools

test-install:
	bash tests/install/check.sh $(PYTHONS)

lint: setup .venv/extra-lint.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/cython-lint $(ENGINE)
	$(BIN)/shellcheck .ci/run deploy/*.sh tests/*/*.sh
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/buf lint

# The generated code is committed, so that installing Wazn needs no protoc.
protos: .venv/extra-lint.stamp
	$(BIN)/python -m grpc_tools.protoc --proto_path=protos \
		--python_out=core --grpc_python_out=core --mypy_out=quiet:core --mypy_grpc_out=quiet:core \
		protos/wazn/v1/*.proto

breaking: .venv/extra-lint.stamp
	$(BIN)/buf breaking --against $(RELEASED)/protos.binpb

# Adds what is new to the released surface. It refuses while anything released is broken.
baseline: setup breaking
	$(BIN)/python -m tests.compatibility.surface
	$(BIN)/buf build --exclude-source-info --output $(RELEASED)/protos.binpb

bench: setup .venv/extra-bench.stamp
	$(BIN)/wazn build
	$(BIN)/python -m benchmarks

load: setup .venv/extra-test.stamp
	$(BIN)/wazn build --lang ar
	$(BIN)/python -m benchmarks.load $(LOAD_FLAGS)

sanitize: setup .venv/extra-test.stamp .venv/extra-fuzz.stamp
	bash tests/fuzz/sanitize.sh

clean:
	rm -rf .venv build dist reports *.egg-info core/wazn/*/*.so
