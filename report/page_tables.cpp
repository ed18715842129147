#include "report/listing.hpp"
#include "report/markup.hpp"
#include "report/sections.hpp"
#include "report/study_text.hpp"
#include "report/summary_text.hpp"
#include "report/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace kdtour::report {
namespace {

/// How that folder's tour compares with the shortest of the others, if one of them has a tour.
Emphasis rank_of(const Comparison& comparison, std::size_t folder) {
    const std::optional<Length> own = comparison.by_folder[folder].best_length();
    std::optional<Length> rival;
    for (std::size_t other = 0; other < comparison.by_folder.size(); ++other) {
        const std::optional<Length> length = comparison.by_folder[other].best_length();
        if (other != folder && length) {
            rival = std::min(*length, rival.value_or(*length));
        }
    }
    if (!own || !rival || *own > *rival) {
        return Emphasis::none;
    }
    return *own < *rival ? Emphasis::best : Emphasis::tied;
}

/// The options that all the runs share, but for the seed.
std::string shared_options(const Runs& runs) {
    if (runs.results.empty()) {
        return {};
    }
    OptionValues shared = runs.results.front()->record.options;
    shared.erase("seed");
    for (const StoredResult* result : runs.results) {
        std::erase_if(shared, [&](const auto& option) {
            const auto found = result->record.options.find(option.first);
            return found == result->record.options.end() || found->second != option.second;
        });
    }
    return scaling::options_text(shared);
}

Cell count_cell(std::size_t count) {
    return {std::to_string(count)};
}

/// Which figures a folder's group of columns has.
struct Layout {
    bool has_hits = false;
    bool has_seeds = false;
    std::ptrdiff_t folders = 1; ///< that stand side by side

    // What finds no room is a hint on the cell beside it.
    [[nodiscard]] bool shows_spread() const { return has_seeds && folders < 3; }
    [[nodiscard]] bool shows_mean() const { return has_seeds && folders < 4; }

    [[nodiscard]] std::vector<Column> columns() const {
        std::vector<Column> all{{has_hits ? "Hits\u00a0/ runs" : "Runs"},
                                {has_seeds ? "Best" : "Length"}};
        if (shows_mean()) {
            all.push_back({"Mean"});
        }
        if (shows_spread()) {
            all.push_back({"Spread %"});
        }
        all.insert(all.end(), {{has_seeds ? "Mean gap %" : "Gap %"}, {"Time, s"}});
        return all;
    }
};

Cell runs_cell(const Summary& summary, Layout layout) {
    const std::size_t unfinished =
        summary.own().results.size() - summary.own().count(Status::solved);
    return {
        layout.has_hits
            ? fmt::format("{}/{}", summary.hits ? std::to_string(*summary.hits) : "–", summary.runs)
            : std::to_string(summary.runs),
        unfinished > 0 ? fmt::format("{} failed or unfinished", unfinished) : ""};
}

void add_runs(std::vector<Cell>& row, const Comparison& instance, std::size_t folder,
              Layout layout) {
    const Runs& runs = instance.by_folder[folder];
    if (runs.results.empty()) {
        row.resize(row.size() + layout.columns().size());
        return;
    }
    const Summary summary = summary_of(instance, folder);
    Cell best_cell = length_cell(runs.best_length());
    best_cell.emphasis = rank_of(instance, folder);
    if (const StoredResult* best = runs.best()) {
        best_cell.hint = fmt::format("{}, seed {}{}{}", best->record.method, best->record.seed,
                                     best->record.continued > 0 ? ", continued" : "",
                                     best_cell.emphasis == Emphasis::tied ? "; a tie" : "");
    }
    const Cell spread = number_cell(scaling::spread_percent(runs.values(&Record::length)), 3);
    Cell average = mean_cell(runs.mean_length(), runs.best_length());
    if (!spread.text.empty()) {
        average.hint = "spread " + spread.text + " %";
        best_cell.hint += layout.shows_mean() ? "" : "; mean " + average.text + ", " + average.hint;
    }
    row.insert(row.end(), {runs_cell(summary, layout), best_cell});
    if (layout.shows_mean()) {
        row.push_back(average);
    }
    if (layout.shows_spread()) {
        row.push_back(spread);
    }
    row.push_back(number_cell(summary.mean_gap_percent, 3));
    row.push_back(seconds_cell(mean(runs.values(&Record::seconds))));
}

/// Empty if no time is known.
Cell total_seconds_cell(const Folder& folder, const auto& seconds_of) {
    double sum = 0;
    for (const StoredResult& result : folder.results) {
        sum += seconds_of(result);
    }
    return sum > 0 ? seconds_cell(sum) : Cell{};
}

Cell hits_cell(std::span<const Comparison> comparisons, std::size_t folder) {
    Hits all;
    for (const Comparison& instance : comparisons) {
        const Hits hits = hits_of(instance.by_folder[folder], instance.best_known);
        all.tries += hits.tries;
        all.count += hits.count;
    }
    return {all.tries > 0 ? fmt::format("{} of {}", all.count, all.tries) : ""};
}

std::vector<Cell> overview_row(const Folder& folder) {
    const batch::FolderStatus& status = folder.status;
    using Each = const StoredResult&;
    return {{folder.name},
            status.has_list ? Cell{fmt::format("{} of {}", status.solved, status.jobs())}
                            : count_cell(status.solved),
            count_cell(status.waiting.size() + status.running.size()),
            count_cell(status.failed.size()),
            number_cell(mean(runs_of(folder).values(&Record::gap_percent)), 3),
            length_cell(status.total_time),
            total_seconds_cell(folder, [](Each each) { return each.wall_seconds; }),
            total_seconds_cell(folder, [](Each each) { return each.record.seconds.value_or(0); })};
}

std::string overview_notes(const Folder& folder) {
    std::string notes;
    for (const std::string& warning : folder.warnings) {
        notes += fmt::format("<p class=\"warning\">{}</p>\n", escaped(warning));
    }
    if (folder.status.solved < folder.status.jobs()) {
        notes += fmt::format("<p class=\"warning\">{}: {}.</p>\n", escaped(folder.name),
                             counts_text(folder.status));
    } else if (folder.results.empty() && folder.studies.empty()) {
        notes += fmt::format("<p>{} holds no result yet.</p>\n", escaped(folder.name));
    }
    if (const auto continued = std::ranges::count_if(
            folder.results, [](const StoredResult& each) { return each.record.continued > 0; })) {
        notes += fmt::format("<p>{}: --continue has given {} of its jobs more time.</p>\n",
                             escaped(folder.name), continued);
    }
    return notes;
}

/// The jobs of one instance that have ended in the same way, in any folder.
struct FailureRow {
    std::string label;
    std::string file;
    std::set<std::string_view> folders = {};
    std::set<std::uint64_t> seeds = {};
};

} // namespace

std::string overview_html(std::span<const Folder> folders,
                          std::span<const Comparison> comparisons) {
    Table table{{{"Folder", true},
                 {"Finished"},
                 {"Unfinished"},
                 {"Failed"},
                 {"Mean gap %"},
                 {"Total time, s"},
                 {"Wall time, s"},
                 {"Sum of jobs, s"}}};
    if (folders.size() > 1) {
        table.columns.insert(table.columns.end(), {{"Shortest on"}, {"Tied on"}});
    }
    table.columns.insert(table.columns.end(), {{"Hits"}, {"Options", true}});
    std::string notes;
    for (std::size_t index = 0; index < folders.size(); ++index) {
        const Folder& folder = folders[index];
        notes += overview_notes(folder);
        if (folder.results.empty() && folder.status.jobs() == 0) {
            continue;
        }
        std::vector<Cell>& row = table.rows.emplace_back(overview_row(folder));
        if (folders.size() > 1) {
            for (const Emphasis rank : {Emphasis::best, Emphasis::tied}) {
                row.push_back(count_cell(std::ranges::count_if(
                    comparisons, [&](const auto& each) { return rank_of(each, index) == rank; })));
            }
        }
        row.insert(row.end(), {hits_cell(comparisons, index), {shared_options(runs_of(folder))}});
    }
    table.drop_empty_columns({"Hits"});
    return (table.rows.empty() ? "" : table.html()) + notes;
}

std::string failures_html(std::span<const Folder> folders) {
    using Key = std::tuple<std::string_view, std::optional<std::int64_t>, std::string>;
    std::map<Key, FailureRow> rows;
    for (const Folder& folder : folders) {
        for (const StoredResult& result : folder.results) {
            const Record& record = result.record;
            if (record.status != Status::solved) {
                const Key key{result.path, record.instance,
                              record.error.value_or("not finished; the same command resumes it")};
                FailureRow& row =
                    rows.emplace(key, FailureRow{label_of(result), record.file}).first->second;
                row.folders.insert(folder.name);
                row.seeds.insert(record.seed);
            }
        }
    }
    Table table{{{"Folder", true}, {"Instance", true}, {"Seeds", true}, {"Cause", true}}};
    for (const auto& [key, row] : rows) {
        table.rows.push_back({{fmt::format("{}", fmt::join(row.folders, ", "))},
                              {row.label, row.file},
                              {fmt::format("{}", fmt::join(row.seeds, ", "))},
                              {std::get<std::string>(key)}});
    }
    return table.rows.empty() ? "" : table.html();
}

std::string results_html(std::span<const Folder> folders, std::span<const Comparison> comparisons) {
    if (comparisons.empty()) {
        return {};
    }
    Table table{{{"Instance", true}, {"Cities"}, {"Best known"}, {"Lower bound"}}};
    for (const Comparison& comparison : comparisons) {
        table.rows.push_back({{comparison.label, comparison.all.results.front()->record.file},
                              length_cell(comparison.cities),
                              length_cell(comparison.best_known),
                              length_cell(comparison.all.lower_bound())});
    }
    table.drop_empty_columns({"Lower bound"});
    const auto folders_shown =
        std::ranges::count_if(folders, [](const Folder& each) { return !each.results.empty(); });
    table.top_row = fmt::format(R"(<th colspan="{}"></th>)", table.columns.size());
    for (std::size_t index = 0; index < folders.size(); ++index) {
        if (folders[index].results.empty()) {
            continue;
        }
        const bool has_seeds = std::ranges::any_of(comparisons, [&](const Comparison& each) {
            return each.by_folder[index].results.size() > 1;
        });
        const Layout layout{!hits_cell(comparisons, index).text.empty(), has_seeds, folders_shown};
        const std::vector<Column> columns = layout.columns();
        table.columns.insert(table.columns.end(), columns.begin(), columns.end());
        table.top_row += fmt::format(R"(<th colspan="{}">{}</th>)", columns.size(),
                                     series_key(index, folders[index].name));
        for (std::size_t row = 0; row < comparisons.size(); ++row) {
            add_runs(table.rows[row], comparisons[row], index, layout);
        }
    }
    return R"(<input id="filter" type="search" placeholder="Filter by name" )"
           R"(aria-label="Filter by name">)" +
           table.html() +
           "<p>Click a heading to sort. A hit is a run that reached its target, or else the best "
           "known length. A gap is above the best known length, and a spread is the standard "
           "deviation over seeds. Among folders, the shortest tour is bold, and a tie for it is "
           "underlined.</p>\n";
}

std::string pairings_html(std::span<const Folder> folders,
                          std::span<const Comparison> comparisons) {
    const Section section = pairings_section(folders, comparisons);
    std::string html = section.table.html();
    for (const std::string& note : section.notes) {
        html += fmt::format("<p>{}</p>\n", escaped(note));
    }
    return section.table.rows.empty() ? "" : html;
}

} // namespace kdtour::report
