#include "jobs/import/tour_names.hpp"

#include "io/error.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

namespace kdtour::batch {
namespace {

using SourcesByName = std::multimap<std::string, std::size_t, std::less<>>;

struct Match {
    std::size_t source = 0;
    std::int64_t instance = 0;
    std::optional<std::int64_t> seed;
};

std::optional<std::int64_t> number_at(std::string_view text, std::size_t place) {
    text.remove_prefix(std::min(place, text.size()));
    return parse_integer(text.substr(0, text.find_first_not_of("0123456789")));
}

/// Throws `InputError`.
Match match_of(const std::string& file, const SourcesByName& by_name,
               std::span<const NamedSource> sources) {
    const std::string name = lower_case(std::filesystem::path(file).filename().native());
    std::size_t end = name.size();
    while (end > 0 && (is_letter(name[end]) || is_digit(name[end]) ||
                       !by_name.contains(std::string_view(name).substr(0, end)))) {
        --end;
    }
    const auto [found, last] = by_name.equal_range(std::string_view(name).substr(0, end));
    if (end == 0 || found == last) {
        throw InputError(file, 0, "its name begins with that of no instance");
    }
    if (std::next(found) != last) {
        throw InputError(file, 0,
                         "its name fits both " + sources[found->second].file + " and " +
                             sources[std::next(found)->second].file);
    }
    const std::size_t seed = name.find("seed", end);
    Match match{found->second, 0,
                seed == std::string::npos ? std::nullopt : number_at(name, seed + 4)};
    if (const InputSize& size = sources[match.source].size; size.holds_many) {
        match.instance = number_at(name, name.find_first_of("0123456789", end)).value_or(0);
        if (match.instance < 1 || match.instance > size.instances) {
            throw InputError(file, 0,
                             "its name needs the number of its instance in " +
                                 sources[match.source].file + ", from 1 to " +
                                 std::to_string(size.instances));
        }
    }
    return match;
}

} // namespace

std::vector<std::vector<NamedTour>> match_tours(std::vector<std::string> files,
                                                std::span<const NamedSource> sources,
                                                std::vector<std::string>& errors) {
    SourcesByName by_name;
    for (std::size_t i = 0; i < sources.size(); ++i) {
        by_name.emplace(lower_case(name_from_file(sources[i].file)), i);
    }
    // So run 2 comes before run 10.
    std::ranges::sort(files, {},
                      [](std::string_view file) { return std::pair(file.size(), file); });
    files.erase(std::unique(files.begin(), files.end()), files.end());
    std::vector<std::pair<Match, std::string>> matches;
    for (const std::string& file : files) {
        try {
            matches.emplace_back(match_of(file, by_name, sources), file);
        } catch (const InputError& error) {
            errors.emplace_back(error.what());
        }
    }
    std::ranges::stable_sort(matches, {}, [](const auto& each) {
        return std::pair(each.first.instance, !each.first.seed);
    });
    std::vector<std::vector<NamedTour>> tours(sources.size());
    std::set<std::tuple<std::size_t, std::int64_t, std::uint64_t>> taken;
    for (auto& [match, file] : matches) {
        std::uint64_t seed = match.seed.value_or(1);
        while (!taken.emplace(match.source, match.instance, seed).second) {
            ++seed;
        }
        tours[match.source].push_back({std::move(file), match.instance, seed});
    }
    return tours;
}

} // namespace kdtour::batch
