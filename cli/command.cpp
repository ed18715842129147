#include "cli/command.hpp"

#include "io/error.hpp"
#include "io/system/machine.hpp"
#include "jobs/values.hpp"

#include <stdexcept>

namespace kdtour::cli {
namespace {

constexpr const char* search_group = "Search options";
constexpr const char* input_group = "Input options";

} // namespace

void Command::add_switch(std::string names, std::string help, bool& target) {
    arguments.push_back({std::move(names), "", std::move(help),
                         [&target](const std::string& value) { target = switch_value(value); }});
}

void Command::add_text(std::string names, std::string value_name, std::string help,
                       std::string& target, Count count) {
    const auto set = [&target](const std::string& value) {
        if (value.empty()) {
            throw UsageError("the value is empty");
        }
        target = value;
    };
    arguments.push_back({std::move(names), std::move(value_name), std::move(help), set, count});
}

void Command::add_settings(SettingGroup group, Settings& settings) {
    for (const Setting& setting : setting_table()) {
        if (setting.group == group) {
            add_setting(setting.name, settings);
            arguments.back().group = group == SettingGroup::search ? search_group : input_group;
        }
    }
}

void Command::add_setting(std::string_view option, Settings& settings) {
    const Setting* setting = find_setting(option);
    if (setting == nullptr) {
        throw std::logic_error("there is no setting " + std::string(option));
    }
    arguments.push_back(
        {.names = "--" + setting->name + (setting->alias.empty() ? "" : ",--" + setting->alias),
         .value_name = setting->value_name,
         .help = setting->help,
         .set = [setting, &settings](const std::string& value) { setting->set(settings, value); },
         .choices = setting->choices});
}

void Command::add_threads(int& threads) {
    static const int available = default_threads();
    threads = available;
    arguments.push_back({"--threads", "N", "Threads (default: the CPUs that the process may use)",
                         [&threads](const std::string& value) {
                             threads = static_cast<int>(whole_value(value, 1, max_threads));
                         }});
}

} // namespace kdtour::cli
