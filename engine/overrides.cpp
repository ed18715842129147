// KDTOUR_TUNE, which only a benchmark build reads.

#include "engine/params.hpp"

#include <charconv>
#include <cstdlib>
#include <map>
#include <sstream>
#include <stdexcept>

namespace kdtour {

#ifdef KDTOUR_TUNABLE
namespace {

/// Each item, and whether a parameter has taken it. Only static initialisation changes them.
std::map<std::string, bool>& overrides() {
    static std::map<std::string, bool> items = [] {
        std::map<std::string, bool> all;
        const char* text = std::getenv("KDTOUR_TUNE");
        std::istringstream list(text == nullptr ? "" : text);
        for (std::string item; std::getline(list, item, ',');) {
            all[item] = false;
        }
        return all;
    }();
    return items;
}

} // namespace

double overridden(std::string_view name, double usual) {
    const std::string start = std::string(name) + "=";
    for (auto& [item, is_taken] : overrides()) {
        const char* end = item.data() + item.size();
        if (item.starts_with(start) && item != start) {
            const bool is_number =
                std::from_chars(item.data() + start.size(), end, usual).ptr == end;
            if (is_number && !is_taken) {
                is_taken = true;
            }
        }
    }
    return usual;
}

void check_overrides() {
    for (const auto& [item, is_taken] : overrides()) {
        if (!is_taken) {
            throw std::invalid_argument("KDTOUR_TUNE: '" + item +
                                        "' is not NAME=NUMBER for a parameter of the search");
        }
    }
}
#else
void check_overrides() {}
#endif

} // namespace kdtour
