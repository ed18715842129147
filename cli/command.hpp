#pragma once

#include "jobs/settings.hpp"

#include <functional>

// To add the subcommand NAME, write cli/commands/NAME.cpp with a function
// `kdtour::cli::Command kdtour::cli::NAME_command()`. The build finds it, and the help, the man
// page and the completion script follow from what it returns.

namespace kdtour::cli {

inline constexpr int exit_done = 0;
inline constexpr int exit_failed = 1;
inline constexpr int exit_usage = 2;

inline constexpr int max_threads = 4096;

enum class Count { optional, required, any, at_least_one };

/// An option or a positional argument.
struct Argument {
    std::string names;      ///< "-o,--output" for an option, "INSTANCE" for a positional one
    std::string value_name; ///< "FILE"; empty for a switch and for a positional argument
    std::string help;

    /// Called with each value, or with "true" for a switch. A `UsageError` from it gets the
    /// option's name put in front.
    std::function<void(const std::string&)> set;

    Count count = Count::optional;
    std::string group = "Options";
    std::vector<std::string> choices = {}; ///< for the help and for completion; `set` checks

    [[nodiscard]] bool is_positional() const { return !names.starts_with('-'); }
    [[nodiscard]] bool is_switch() const { return !is_positional() && value_name.empty(); }
    [[nodiscard]] bool is_required() const {
        return count == Count::required || count == Count::at_least_one;
    }
    [[nodiscard]] bool repeats() const {
        return count == Count::any || count == Count::at_least_one;
    }
};

struct Example {
    std::string command;
    std::string purpose;
};

struct Command {
    std::string name;
    std::string summary;
    std::vector<Example> examples;
    std::vector<Argument> arguments;

    /// Returns the exit status, and keeps alive whatever the arguments set. A `UsageError` that
    /// escapes gives status 2, any other exception 1, and after a signal it is 128 + its number.
    std::function<int()> run;

    void add_switch(std::string names, std::string help, bool& target);
    void add_text(std::string names, std::string value_name, std::string help, std::string& target,
                  Count count = Count::optional);

    /// Adds a group of the options in `setting_table`. Call `check_settings` in `run`.
    void add_settings(SettingGroup group, Settings& settings);
    void add_setting(std::string_view option, Settings& settings);

    /// Adds --threads, and sets `threads` to its default.
    void add_threads(int& threads);
};

/// Every subcommand, in the order of the help.
[[nodiscard]] std::vector<Command> all_commands();

} // namespace kdtour::cli
