#!/usr/bin/env bash
# Builds the last commit with conda-forge's current compiler and libraries, as pip does from a git
# URL. Then it removes the compiler and the libraries, installs the wheel beside SciPy, pandas and
# the like, and tests the Python package and the command that it holds.
# All of it happens outside the checkout. Needs micromamba.
#
# usage: scripts/test_wheel.sh [PYTHON VERSION]     (default: the newest that those packages have)

# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

if ! command -v micromamba >/dev/null; then
    echo "scripts/test_wheel.sh takes its tools from conda-forge, and needs micromamba on PATH." >&2
    exit 1
fi
install_packages package

checkout=$PWD
commit=$(git rev-parse HEAD)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# environment NAME PACKAGE...
environment() {
    micromamba create --quiet --yes --no-pyc --prefix "$scratch/$1" --override-channels \
        --channel conda-forge "${@:2}"
}

# within NAME COMMAND...
within() {
    micromamba run --prefix "$scratch/$1" "${@:2}"
}

environment user "python${1:+=$1}" pip pytest pytest-xdist numpy pandas polars pyarrow-core scipy \
    matplotlib-base networkx tbb
version=$(within user python -c 'import platform; print(platform.python_version())')
environment tools "python=$version" pip scikit-build-core pybind11 cxx-compiler cmake ninja patchelf \
    tbb-devel nanoflann cli11 fmt nlohmann_json rapidjson fast_float libutf8proc uchardet \
    zlib libzip coin-or-clp "liblapack=*=*netlib"
micromamba list --prefix "$scratch/tools" | grep -E '^ *(gxx|cmake|python|pybind11|fmt|nanoflann|tbb) '

# Optimising would take longer than it saves the tests.
TMPDIR=$scratch CMAKE_PREFIX_PATH=$scratch/tools within tools pip wheel --verbose \
    --no-index --no-deps --no-build-isolation --no-cache-dir "git+file://$checkout@$commit" \
    -Ccmake.define.CMAKE_CXX_FLAGS_RELEASE=-O0 -Ccmake.define.KDTOUR_UNITY=LAYER
echo "Built the wheel after $SECONDS s"

rm -rf tools
within user pip install --quiet --no-index --root-user-action=ignore ./kdtour-*.whl
export KDTOUR=$scratch/user/bin/kdtour
within user pytest -q -p no:cacheprovider --numprocesses "$(nproc)" \
    --override-ini python_files='test_*.py installed_wheel.py' "$checkout/tests/python"
"$checkout/tests/cli/cases_test.py"
