#include "report/summary_text.hpp"

#include "io/text/text.hpp"
#include "report/listing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace kdtour::report {
namespace {

/// Whether the instances' own names tell them apart. If not, their files' names must.
bool have_distinct_names(std::span<const Comparison> instances) {
    std::unordered_set<std::string_view> names;
    return std::ranges::all_of(instances, [&](const Comparison& instance) {
        return names.insert(instance.all.results.front()->record.name).second;
    });
}

/// Best for the folder that alone has the shortest mean.
Emphasis rank_by_mean(const Summary& row) {
    const std::optional<Length> own = row.own().mean_length();
    bool has_rival = false;
    for (const Runs& other : row.instance->by_folder) {
        const std::optional<Length> rival =
            &other == &row.own() ? std::nullopt : other.mean_length();
        if (rival && (!own || *rival <= *own)) {
            return Emphasis::none;
        }
        has_rival = has_rival || rival;
    }
    return has_rival ? Emphasis::best : Emphasis::none;
}

std::vector<Cell> summary_cells(const Summary& row, std::string name, std::string folder,
                                bool shows_mean) {
    const Runs& runs = row.own();
    Cell mean_length = shows_mean ? mean_cell(runs.mean_length(), runs.best_length()) : Cell{};
    Cell mean_gap = number_cell(row.mean_gap_percent, 3);
    (row.mean_gap_percent ? mean_gap : mean_length).emphasis = rank_by_mean(row);
    return {{std::move(name)},
            {std::move(folder)},
            length_cell(row.instance->cities),
            length_cell(row.runs),
            length_cell(row.hits),
            length_cell(runs.best_length()),
            std::move(mean_length),
            number_cell(row.best_gap_percent, 3),
            std::move(mean_gap),
            number_cell(row.sd_gap_percent, 3),
            seconds_cell(row.median_seconds_to_hit),
            seconds_cell(mean(runs.values(&Record::seconds))),
            proven_cell(row.optimal, row.proven_gap_percent)};
}

std::string totals_note(const Folder& folder, std::size_t index, std::span<const Summary> rows) {
    std::int64_t instances = 0;
    std::int64_t runs = 0;
    std::optional<std::int64_t> hits;
    std::vector<double> gaps;
    for (const Summary& row : rows) {
        if (row.folder == index && row.runs > 0) {
            ++instances;
            runs += static_cast<std::int64_t>(row.runs);
            hits = row.hits ? hits.value_or(0) + static_cast<std::int64_t>(*row.hits) : hits;
            if (row.mean_gap_percent) {
                gaps.push_back(*row.mean_gap_percent);
            }
        }
    }
    const std::optional<double> gap = mean(gaps);
    const bool is_whole = folder.status.solved == folder.status.jobs();
    return fmt::format("In {}: {} on {}{}{}{}.", folder.name, counted(runs, "run", "runs"),
                       counted(instances, "instance", "instances"),
                       hits ? ", " + counted(*hits, "hit", "hits") : "",
                       gap ? fmt::format(", mean gap {:.3f} %", *gap) : "",
                       is_whole ? "" : "; " + counts_text(folder.status));
}

Section instances_section(std::span<const Folder> folders, std::span<const Comparison> instances) {
    Section section{{{{"Instance", true},
                      {"Folder", true},
                      {"Cities"},
                      {"Runs"},
                      {"Hits"},
                      {"Best"},
                      {"Mean"},
                      {"Best gap %"},
                      {"Mean gap %"},
                      {"SD %"},
                      {"To hit, s"},
                      {"Time, s"},
                      {"Proven", true}}}};
    const std::vector<Summary> rows = summarise(instances);
    const bool by_name = have_distinct_names(instances);
    const bool lacks_gaps = std::ranges::any_of(
        rows, [](const Summary& row) { return row.runs > 0 && !row.mean_gap_percent; });
    for (const Summary& row : rows) {
        section.table.rows.push_back(
            summary_cells(row, by_name ? row.first().name : row.instance->label,
                          folders.size() > 1 ? folders[row.folder].name : "", lacks_gaps));
    }
    section.table.drop_empty_columns();
    for (std::size_t index = 0; index < folders.size(); ++index) {
        section.notes.push_back(totals_note(folders[index], index, rows));
    }
    if (std::ranges::any_of(rows, [](const Summary& row) { return row.hits.has_value(); })) {
        section.notes.emplace_back("A hit reached its target, or else the best known length. The "
                                   "time to hit is the median of the hits.");
    }
    return section;
}

} // namespace

Cell proven_cell(bool optimal, std::optional<double> proven_gap_percent) {
    if (optimal || (proven_gap_percent && *proven_gap_percent <= 0)) {
        return {"optimal"};
    }
    return {proven_gap_percent
                ? fmt::format("within {:.2f} %", std::ceil(*proven_gap_percent * 100) / 100)
                : ""};
}

Section pairings_section(std::span<const Folder> folders, std::span<const Comparison> instances) {
    Section section{{{{"Folder", true},
                      {"Against", true},
                      {"Instances"},
                      {"Wins"},
                      {"Ties"},
                      {"Losses"},
                      {"Mean difference %"},
                      {"Wilcoxon W"},
                      {"p"}}},
                    {"A win is an instance with the shorter mean length. The p-value is that of "
                     "Wilcoxon's signed-rank test, two-sided."}};
    for (const Pairing& pair : pair_up(folders, instances)) {
        const std::string& name = folders[pair.folder].name;
        const std::string& other = folders[pair.other].name;
        section.table.rows.push_back(
            {{name},
             {other},
             length_cell(pair.instances()),
             length_cell(pair.wins),
             length_cell(pair.ties),
             length_cell(pair.losses),
             number_cell(pair.mean_difference_percent, 3),
             {pair.test ? length_text(pair.test->statistic) : ""},
             {pair.test ? fmt::format("{:.4g}", pair.test->p_value) : ""}});
        if (pair.mismatched > 0) {
            section.notes.push_back(fmt::format(
                "Left out of {} against {}: {} whose content or input options differed.", name,
                other, counted(static_cast<std::int64_t>(pair.mismatched), "file", "files")));
        }
    }
    return section;
}

std::vector<Section> summary_sections(std::span<const Folder> folders) {
    const std::vector<Comparison> instances = compare(folders);
    std::vector<Section> sections;
    sections.push_back(instances_section(folders, instances));
    if (Section pairs = pairings_section(folders, instances); !pairs.table.rows.empty()) {
        sections.push_back(std::move(pairs));
    }
    return sections;
}

} // namespace kdtour::report
