#!/usr/bin/env bash
# Builds a copy of the engine with AddressSanitizer and UBSan, runs the tests on it, then fuzzes it.
# Needs clang. FUZZ_SECONDS bounds each of the three fuzzing runs; arguments replace the tests to run.
set -euo pipefail
cd "$(dirname "$0")/../.."
root=$PWD python=$PWD/.venv/bin/python copy=$PWD/build/sanitize
command -v clang >/dev/null || { echo "make sanitize needs clang" >&2; exit 1; }

mkdir -p "$copy"
tar --create --exclude='*.so' --exclude=__pycache__ core setup.py pyproject.toml README.md cli services |
    tar --extract --directory "$copy"
(
    cd "$copy"
    export CC=clang LDSHARED='clang -shared'
    export CFLAGS='-fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=undefined -fno-omit-frame-pointer -gline-tables-only -w'
    CFLAGS+=' -DCYTHON_VECTORCALL_TPNEW=0' # that code of Cython's adds zero to a null pointer
    "$python" setup.py --quiet build_ext --inplace
)

"$python" -m wazn_cli build
runtime=$("$python" -c 'import atheris; print(atheris.path())')/asan_with_fuzzer.so
sanitized() {
    # Python leaves its own objects allocated at exit, so leaks are not looked for here.
    LD_PRELOAD=$runtime ASAN_OPTIONS=detect_leaks=0 PYTHONMALLOC=malloc PYTHONPATH=$copy/core:$root "$python" "$@"
}
sanitized -c "import wazn.engine.vm as vm; assert vm.__file__.startswith('$copy'), vm.__file__"
# A browser cannot start under a preloaded sanitizer. Capturing descriptors would swallow its report.
sanitized -m pytest --quiet --capture=sys --ignore tests/console "${@:-tests}"

mkdir -p reports
for target in bytecode image text; do
    mkdir -p "$copy/corpus/$target"
    sanitized -m tests.fuzz.fuzz "$target" "$copy/corpus/$target" -max_total_time="${FUZZ_SECONDS:-60}" \
        -max_len=256 -timeout=30 -rss_limit_mb=4096 -verbosity=0 -print_final_stats=1 -artifact_prefix=reports/
done
