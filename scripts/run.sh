#!/usr/bin/env bash
# Installs what is missing, builds build/kdtour, and solves the bundled examples into out/.
# Arguments go to `kdtour batch`, as in: scripts/run.sh --time-limit 5

# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

folder=${KDTOUR_BUILD_DIR:-build}
install_packages build
configure "$folder"
build "$folder"
exec "$folder/kdtour" batch examples --out-dir out "$@"
