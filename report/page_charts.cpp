#include "report/charts.hpp"
#include "report/markup.hpp"
#include "report/sections.hpp"
#include "report/study_text.hpp"

#include <fmt/format.h>

namespace kdtour::report {
namespace {

/// Empty if they all are.
std::string charts_html(std::span<const Chart> charts) {
    std::string html;
    for (const Chart& chart : charts) {
        html += chart.html();
    }
    return html.empty() ? "" : fmt::format("<div class=\"charts\">{}</div>\n", html);
}

std::string study_html(const Folder& folder, const scaling::Study& study) {
    std::string html = fmt::format(
        "<h3>{}: {}</h3><p>{}</p>\n{}", escaped(folder.name), escaped(scaling::study_title(study)),
        escaped(scaling::hardware_text(study.hardware)), charts_html(study_charts(study)));
    for (const Table& table : scaling::study_tables(study)) {
        html += table.html();
    }
    for (const std::string& note : scaling::study_notes(study)) {
        html += fmt::format("<p>{}</p>\n", escaped(note));
    }
    return html;
}

} // namespace

std::string targets_html(std::span<const Folder> folders, std::span<const Comparison> comparisons) {
    const std::vector<Chart> charts = target_charts(folders, comparisons);
    const std::string html = charts_html(charts);
    if (html.empty()) {
        return {};
    }
    return fmt::format("<p>A run hits when it reaches its target, or else the best known length, "
                       "or else the best one that any run has found.{}</p>\n{}",
                       charts.size() > 1
                           ? " The second chart is a performance profile, of the time "
                             "that a folder's runs on an instance took for each hit."
                           : "",
                       html);
}

std::string scaling_html(std::span<const Folder> folders) {
    std::string html = charts_html(size_charts(folders));
    if (!html.empty()) {
        html.insert(0, "<h3>Each run, by its size</h3>\n");
    }
    for (const Folder& folder : folders) {
        for (const scaling::Study& study : folder.studies) {
            html += study_html(folder, study);
        }
    }
    return html;
}

} // namespace kdtour::report
