#include "engine/model/route.hpp"
#include "io/error.hpp"
#include "io/read/route_reader.hpp"
#include "report/charts.hpp"
#include "report/markup.hpp"
#include "report/picture.hpp"
#include "report/projection.hpp"
#include "report/sections.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

namespace kdtour::report {
namespace {

constexpr std::size_t most_picture_bytes = 12'000'000;

/// Where the input was when it was solved, or else where its name leads from here.
std::string find_input(const StoredResult& result) {
    for (const std::string& path : {result.path, result.record.file}) {
        // Opening a pipe again would wait for ever.
        if (std::error_code error; path != "-" && std::filesystem::is_regular_file(path, error)) {
            return path;
        }
    }
    throw InputError(result.record.file, 0, "the file is not there any more");
}

std::string picture_html(const StoredResult& result, std::string_view label, const Stop& stop) try {
    const Record& record = result.record;
    const LoadedProblem input = read_input(find_input(result), record.read_options(), stop);
    if (!can_draw(input)) {
        return "<p>No picture: the instance has no coordinates.</p>";
    }
    const Route route = read_route(record.tour_file.value_or(""), input, stop);
    if (route_length(input.reduction, route) != record.length) {
        return "<p>No picture: the instance or its tour has changed since it was solved.</p>";
    }
    return picture_svg(input, route, fmt::format("The best tour of {}", label),
                       PictureUse::thumbnail);
} catch (const ReadStopped&) {
    throw;
} catch (const std::runtime_error& error) {
    return fmt::format("<p>No picture: {}</p>", escaped(error.what()));
}

std::string caption_of(const Record& record) {
    std::string text = fmt::format("{} cities, length {}", record.cities.value_or(0),
                                   length_text(record.length.value_or(0)));
    if (const std::optional<double> gap = record.gap_percent()) {
        text += fmt::format(", gap {:.3f} %", *gap);
    }
    if (record.lower_bound) {
        text += ", lower bound " + length_text(*record.lower_bound);
    }
    if (const std::string quality = quality_text(record); !quality.empty()) {
        text += ", " + quality;
    }
    return fmt::format("{}; {}, seed {}{}", text, record.method, record.seed,
                       record.continued > 0 ? ", continued" : "");
}

} // namespace

std::string gallery_html(std::span<const Folder> folders, std::span<const Comparison> comparisons,
                         const Stop& stop) {
    std::string cards;
    std::size_t picture_bytes = 0;
    const std::vector<const Comparison*> solved = largest_first(comparisons);
    for (std::size_t i = 0; i < std::min(solved.size(), most_pictured_instances); ++i) {
        const Comparison& comparison = *solved[i];
        const StoredResult* best = comparison.all.best();
        // A picture takes some four bytes for each city, so small ones still fit at the end.
        const bool fits = picture_bytes < most_picture_bytes || best->record.cities < 10'000;
        const std::string picture =
            fits ? picture_html(*best, comparison.label, stop)
                 : "<p>No picture: the page would grow too large. Use kdtour plot.</p>";
        picture_bytes += picture.size();
        cards += fmt::format(
            "<article><h3>{}</h3><p>{}</p><div class=\"picture\">{}</div>{}</article>\n",
            escaped(comparison.label), escaped(caption_of(best->record)), picture,
            convergence_chart(folders, comparison).html());
    }
    if (cards.empty()) {
        return {};
    }
    return fmt::format(
        "<p>The best tour of {}, and the median of its runs over time, with their range. "
        "Click a tour to enlarge it.</p>\n"
        "<div class=\"cards\">{}</div>\n",
        solved.size() > most_pictured_instances
            ? fmt::format("the {} largest instances of {}", most_pictured_instances, solved.size())
            : "each instance",
        cards);
}

} // namespace kdtour::report
