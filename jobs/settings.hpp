#pragma once

#include "engine/options.hpp"
#include "io/read/read.hpp"

#include <map>

namespace kdtour {

/// All that a user can say about one job, on the command line or in a manifest's row.
struct Settings {
    Options search; ///< without `target`, which depends on the input
    ReadOptions read;
    std::optional<Length> target;
    std::optional<double> target_gap;       ///< per cent above the best known length
    std::optional<Length> best_known;       ///< replaces the input's
    std::vector<std::string> initial_tours; ///< tour files and result folders

    friend bool operator==(const Settings&, const Settings&) = default;
};

enum class SettingGroup { search, input };

/// One option by name. Values are text, as users type them.
struct Setting {
    std::string name;       ///< without dashes, such as "time-limit"
    std::string value_name; ///< empty for a switch, whose value is "true" or "false"
    std::string help;
    SettingGroup group = SettingGroup::search;
    std::vector<std::string> choices;
    std::string alias;
    void (*set)(Settings&, std::string_view) = nullptr;
    std::optional<std::string> (*get)(const Settings&) = nullptr;
};

[[nodiscard]] const std::vector<Setting>& setting_table();

/// Takes any letter case, leading dashes, and '_' or ' ' for '-'. Null for an unknown name.
[[nodiscard]] const Setting* find_setting(std::string_view name);

/// Replaces the value, except that "initial-tour" adds to it. Throws `UsageError` for an unknown
/// name or a bad value.
void set_option(Settings& settings, std::string_view name, std::string_view value);

/// Throws `UsageError` for options that contradict each other.
void check_settings(const Settings& settings);

/// Option names and their values, as `set_option` takes them.
using OptionValues = std::map<std::string, std::string>;

/// The options that differ from their defaults. Equal settings give equal text.
[[nodiscard]] OptionValues option_values(const Settings& settings);

/// Those that say how a file is read.
[[nodiscard]] OptionValues input_options_of(OptionValues options);

} // namespace kdtour
