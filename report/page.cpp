#include "report/page.hpp"

#include "report/markup.hpp"
#include "report/page_assets.hpp"
#include "report/sections.hpp"

#include <fmt/format.h>

namespace kdtour::report {

std::string page_html(std::span<const Folder> folders, const Stop& stop) {
    const std::vector<Comparison> comparisons = compare(folders);
    std::string links;
    std::string body;
    const auto add = [&](std::string_view id, std::string_view title, const std::string& html) {
        if (!html.empty()) {
            links += fmt::format(R"(<a href="#{}">{}</a>)", id, title);
            body += fmt::format("<section id=\"{}\"><h2>{}</h2>\n{}</section>\n", id, title, html);
        }
    };
    add("overview", "Overview", overview_html(folders, comparisons));
    add("failures", "Failures", failures_html(folders));
    add("results", "Results", results_html(folders, comparisons));
    add("comparison", "Comparison", pairings_html(folders, comparisons));
    add("targets", "Time to target", targets_html(folders, comparisons));
    add("scaling", "Scaling", scaling_html(folders));
    add("tours", "Tours and convergence", gallery_html(folders, comparisons, stop));

    std::string names;
    for (const Folder& folder : folders) {
        names += (names.empty() ? "" : ", ") + escaped(folder.name);
    }
    return fmt::format(R"(<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<meta name="generator" content="kdtour {}">
<title>kdtour: {}</title>
<style>{}</style></head>
<body><header><h1>kdtour report</h1><nav>{}</nav></header>
<main>{}</main>
<script>{}</script></body></html>
)",
                       version(), names, page_style, links, body, page_script);
}

} // namespace kdtour::report
