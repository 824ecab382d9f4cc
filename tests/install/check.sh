#!/usr/bin/env bash
# Installs the last commit as users would, outside the checkout, and uses each installation.
#
#     bash tests/install/check.sh [PYTHON...]
#
# Each Python gets a wheel built from the sdist. The first also installs from a git URL.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../.." && pwd)
(($#)) || set -- python3

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export WAZN_CACHE=${WAZN_CACHE:-$scratch/images} PIP_DISABLE_PIP_VERSION_CHECK=1
unset PYTHONPATH XDG_CACHE_HOME WAZN_DATA WAZN_SERVER

mkdir --mode 555 home
at_read_only_home() {
    if ((EUID)); then
        env HOME="$scratch/home" "$@"
    else # root gives up its right to ignore permissions
        setpriv --bounding-set -dac_override --inh-caps -dac_override env HOME="$scratch/home" "$@"
    fi
}
at_read_only_home test ! -w home || { echo "could not make a read-only home folder" >&2; exit 1; }

use() {
    "$1/bin/pip" check
    "$1/bin/wazn" build --lang ar
    at_read_only_home "$1/bin/python" -I "$checkout/tests/install/use.py"
}

echo "== The sdist"
git clone --quiet "$checkout" source
"$1" -m venv tools
tools/bin/pip install --quiet build
tools/bin/python -m build --quiet --sdist --outdir . source
rm -rf source

for python in "$@"; do
    echo "== A wheel, on $("$python" --version)"
    "$python" -m venv --clear from-wheel
    rm -f wazn-*.whl
    from-wheel/bin/pip wheel --quiet --no-deps wazn-*.tar.gz
    from-wheel/bin/pip install --quiet wazn-*.whl
    use from-wheel
done

echo "== A git URL, with French, on $("$1" --version)"
"$1" -m venv from-git
from-git/bin/pip install --quiet "wazn[fr] @ git+file://localhost$checkout"
use from-git
from-git/bin/wazn analyze --lang fr --format terms chantaient | grep -x chanter

echo "== Nowhere to keep an image"
at_read_only_home env -u WAZN_CACHE from-git/bin/wazn analyze --format terms المدارس | grep مدرسة
echo "All installations work."
