#pragma once

#include "cli/command.hpp"

#include <span>

namespace kdtour::cli {

/// Calls the `set` of each of the command's arguments that `words` give. Where an option that
/// takes one value comes twice, the last counts. Throws `UsageError`.
void parse_arguments(const Command& command, std::span<const std::string> words);

} // namespace kdtour::cli
