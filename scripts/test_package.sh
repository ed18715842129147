#!/usr/bin/env bash
# Makes the Debian package from a finished build, installs it, and builds the library's example
# outside the checkout: against the package, against `cmake --install`, and through FetchContent
# from the last commit. The package is removed again. Needs root.
#
# usage: scripts/test_package.sh [BUILD FOLDER]

# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

folder=$(realpath "${1:-build}")
checkout=$PWD
commit=$(git rev-parse HEAD)
install_packages build package
if dpkg-query -L kdtour &>/dev/null; then
    echo "A kdtour package is installed already; remove it first." >&2
    exit 1
fi

scratch=$(mktemp -d)
trap 'dpkg --purge kdtour &>/dev/null; rm -rf "$scratch"' EXIT
cp -r examples/library "$scratch/example"
cd "$scratch/example"

# try_example NAME [CMAKE OPTION...]
try_example() {
    configure "$@"
    build "$1"
    "$1/round_trip" | tee "$1.log"
    grep -q '^length 14,' "$1.log"
    grep -q '^path 7,' "$1.log"
}

cmake --install "$folder" --prefix "$scratch/prefix" >/dev/null
"$scratch/prefix/bin/kdtour" --version
test -s "$scratch/prefix/share/man/man1/kdtour.1"
try_example prefix -DCMAKE_PREFIX_PATH="$scratch/prefix"
build prefix --target proof
prefix/proof | grep "an optimal tour"

cpack --config "$folder/CPackConfig.cmake" -B "$scratch/package"
dpkg --install "$scratch"/package/kdtour_*.deb
/usr/bin/kdtour generate uniform 100 -o cities.tsp
/usr/bin/kdtour solve cities.tsp --quiet
dpkg-query -L kdtour | grep -x /usr/share/man/man1/kdtour.1
bash -c 'source /usr/share/bash-completion/completions/kdtour && complete -p kdtour'
try_example packaged
dpkg --purge kdtour

try_example fetched -DKDTOUR_URL="file://$checkout" -DKDTOUR_TAG="$commit" \
    -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG=-O0 -DKDTOUR_UNITY=LAYER
