#include "jobs/settings.hpp"

#include "io/error.hpp"
#include "io/text/text.hpp"

#include <algorithm>

namespace kdtour {

const Setting* find_setting(std::string_view name) {
    name = trimmed(name);
    name.remove_prefix(std::min(name.find_first_not_of('-'), name.size()));
    std::string key = lower_case(name);
    std::ranges::replace_if(
        key, [](char c) { return c == '_' || c == ' '; }, '-');
    for (const Setting& setting : setting_table()) {
        if (setting.name == key || (setting.alias == key && !key.empty())) {
            return &setting;
        }
    }
    return nullptr;
}

void set_option(Settings& settings, std::string_view name, std::string_view value) {
    const Setting* setting = find_setting(name);
    if (setting == nullptr) {
        throw UsageError("there is no option " + excerpt(name));
    }
    try {
        setting->set(settings, value);
    } catch (const UsageError& error) {
        throw UsageError(option(setting->name) + ": " + message_of(error));
    }
}

void check_settings(const Settings& settings) {
    const ReadOptions& read = settings.read;
    if (read.end && !read.open) {
        throw UsageError(option("end") + " needs " + option("open") +
                         ", since a round trip ends where it starts");
    }
    if ((read.matrix || read.cost) && (read.metric || !read.columns.empty())) {
        throw UsageError((read.matrix ? option("matrix") + " reads" : option("cost") + " picks") +
                         " costs, so " + option("metric") + " and " + option("columns") +
                         " do not apply");
    }
}

OptionValues option_values(const Settings& settings) {
    OptionValues values;
    for (const Setting& setting : setting_table()) {
        if (std::optional<std::string> value = setting.get(settings)) {
            values.emplace(setting.name, std::move(*value));
        }
    }
    return values;
}

OptionValues input_options_of(OptionValues options) {
    std::erase_if(options, [](const auto& each) {
        const Setting* setting = find_setting(each.first);
        return setting == nullptr || setting->group != SettingGroup::input;
    });
    return options;
}

} // namespace kdtour
