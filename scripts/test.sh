#!/usr/bin/env bash
# Installs what is missing, builds, and runs the tests. Those on public instances read them from
# $KDTOUR_DATA (default ../shared), and skip without it.
#
# usage: scripts/test.sh [--sanitize] [CMAKE OPTION...]
#   --sanitize   with clang, under AddressSanitizer and UndefinedBehaviorSanitizer

# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

groups=(build test)
folder=build-test
options=(-DKDTOUR_TESTS=ON -DKDTOUR_UNITY=ON)
if [[ ${1:-} == --sanitize ]]; then
    shift
    groups+=(sanitize)
    folder=build-sanitize
    options+=(-DKDTOUR_SANITIZE=ON -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=Debug
        "-DCMAKE_CXX_FLAGS_DEBUG=-O1 -gline-tables-only")
fi

install_packages "${groups[@]}"
configure "$folder" "${options[@]}" "$@"
build "$folder"
KDTOUR_DATA=$(realpath -m "${KDTOUR_DATA:-../shared}") \
    ctest --test-dir "$folder" --parallel "$(nproc)" --timeout 600 --output-on-failure --no-tests=error
