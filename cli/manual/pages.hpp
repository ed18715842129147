#pragma once

#include "cli/command.hpp"

#include <span>

namespace kdtour::cli {

/// kdtour(1), in roff.
[[nodiscard]] std::string man_page(std::span<const Command> commands);

/// A script for bash that completes commands, options, their choices and file names.
[[nodiscard]] std::string completion_script(std::span<const Command> commands);

} // namespace kdtour::cli
