#pragma once

#include "cli/command.hpp"

#include <span>

namespace kdtour::cli {

inline constexpr std::string_view program_summary =
    "solve large travelling-salesman instances in parallel";

/// Such as "kdtour check INSTANCE TOUR [options]".
[[nodiscard]] std::string usage_line(const Command& command);

/// Such as {"-o", "--output"}.
[[nodiscard]] std::vector<std::string> names_of(const Argument& argument);

/// Such as "-o, --output FILE".
[[nodiscard]] std::string label_of(const Argument& argument);

/// The argument's help, and its choices.
[[nodiscard]] std::string description_of(const Argument& argument);

struct ArgumentGroup {
    std::string title;
    std::vector<const Argument*> arguments;
};

[[nodiscard]] std::vector<ArgumentGroup> groups_of(const Command& command);

[[nodiscard]] std::string program_help(std::span<const Command> commands);
[[nodiscard]] std::string command_help(const Command& command);

} // namespace kdtour::cli
