#include "python/work.hpp"

#include "io/read/read.hpp"
#include "python/given.hpp"
#include "report/exports.hpp"
#include "report/picture.hpp"

#include <numeric>

namespace kdtour::python {
namespace {

/// A picture of more cities that one could zoom into would make a notebook slow.
constexpr City most_cities_in_detail = 20'000;

} // namespace

py::str route_picture(const py::array& places, bool on_globe, bool open,
                      std::vector<std::string> labels, const std::string& caption) {
    labels.resize(places.shape(0));
    ParsedProblem parsed = given_array(places, false, labels).parsed;
    Route route(parsed.problem.cities);
    std::iota(route.begin(), route.end(), 0);
    ReadOptions options;
    options.metric = on_globe ? Distance::great_circle : Distance::euclidean;
    options.open = open;
    const LoadedProblem input = load(std::move(parsed), options);
    if (input.cities() <= most_cities_in_detail) {
        return text_of(report::picture_svg(input, route, caption, report::PictureUse::file));
    }
    return text_of(R"(<svg xmlns="http://www.w3.org/2000/svg" width="900" height="900" )"
                   R"(color="#17466e"><rect width="100%" height="100%" fill="#fff"/>)" +
                   report::picture_svg(input, route, caption, report::PictureUse::thumbnail) +
                   "</svg>");
}

std::unique_ptr<Task> listing(std::vector<std::string> folders, std::string_view view) {
    const auto rows = view == "summary"  ? report::summary_rows
                      : view == "traces" ? report::trace_rows
                                         : report::record_rows;
    return std::make_unique<Task>(1, [names = std::move(folders), rows](Task& task) -> Reply {
        std::vector<report::Folder> read;
        for (const std::string& name : names) {
            for (const auto& warning : read.emplace_back(report::read_folder(name)).warnings) {
                task.warn(warning);
            }
        }
        return [lines = rows(read, report::RowForm::json)] { return text_of(lines); };
    });
}

} // namespace kdtour::python
