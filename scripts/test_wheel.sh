#!/usr/bin/env bash
# Builds the last commit with conda-forge's current compiler and libraries, as pip does from a git
# URL, and runs the C++ tests of that build. Then it removes the compiler and the libraries,
# installs the wheel, and tests the Python package and the command that it holds.
# All of it happens outside the checkout. Needs micromamba.
#
# usage: scripts/test_wheel.sh [PYTHON VERSION]     (default: the newest)

# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

if ! command -v micromamba >/dev/null; then
    echo "scripts/test_wheel.sh takes its tools from conda-forge, and needs micromamba on PATH." >&2
    exit 1
fi
install_packages package

checkout=$PWD
commit=$(git rev-parse HEAD)
python=python${1:+=$1}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# environment NAME PACKAGE...
environment() {
    micromamba create --quiet --yes --prefix "$scratch/$1" --override-channels \
        --channel conda-forge "${@:2}"
}

# within NAME COMMAND...
within() {
    micromamba run --prefix "$scratch/$1" "${@:2}"
}

environment tools "$python" pip scikit-build-core pybind11 cxx-compiler cmake ninja \
    tbb-devel nanoflann cli11 fmt nlohmann_json rapidjson fast_float libutf8proc uchardet \
    zlib libzip catch2
micromamba list --prefix "$scratch/tools" | grep -E '^ *(gxx|cmake|python|pybind11|fmt|nanoflann|tbb) '

# The tests read their inputs from pip's clone, so that must stay. -O1 keeps the build short.
TMPDIR=$scratch CMAKE_PREFIX_PATH=$scratch/tools within tools pip wheel --verbose --no-clean \
    --no-index --no-deps --no-build-isolation --no-cache-dir "git+file://$checkout@$commit" \
    -Cbuild-dir="$scratch/build" -Ccmake.define.KDTOUR_TESTS=ON \
    -Ccmake.define.CMAKE_CXX_FLAGS_RELEASE=-O1 -Cbuild.targets="kdtour;kdtour_python;kdtour_tests"
KDTOUR_DATA=$scratch/no-data within tools ctest --test-dir build --tests-regex '_test$' \
    --parallel "$(nproc)" --timeout 600 --output-on-failure --no-tests=error

python=python=$(within tools python -c 'import platform; print(platform.python_version())')
rm -rf tools build pip-*
environment user "$python" pip numpy pytest
within user pip install --quiet --no-index --root-user-action=ignore ./kdtour-*.whl

# This system may have the libraries too, so ask the loader where it finds them.
package=$(within user python -c 'import kdtour; print(kdtour.__path__[0])')
for binary in "$package"/_core*.so "$package/bin/kdtour"; do
    for library in libtbb libfmt; do
        ldd "$binary" | grep -F "$library" | grep -F "=> $package/"
    done
done

export KDTOUR=$scratch/user/bin/kdtour
within user pytest -q -p no:cacheprovider "$checkout/tests/python"
"$checkout/tests/cli/misread_test.py"
"$checkout/tests/cli/cases_test.py"
