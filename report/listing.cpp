#include "report/listing.hpp"

#include "io/text/text.hpp"
#include "report/study_text.hpp"
#include "report/summary_text.hpp"
#include "report/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace kdtour::report {
namespace {

std::string records_text(const Folder& folder) {
    Table table{{{"Instance", true},
                 {"Cities"},
                 {"Seed"},
                 {"Status", true},
                 {"Length"},
                 {"Gap %"},
                 {"Lower bound"},
                 {"Proven", true},
                 {"Seconds"},
                 {"Ended by", true},
                 {"Method", true}}};
    std::string causes;
    std::set<std::string_view> named; // every seed of a broken file fails alike
    for (const Comparison& comparison : compare({&folder, 1})) {
        std::vector<const StoredResult*> seeds = comparison.all.results;
        std::ranges::sort(seeds, {}, [](const StoredResult* each) { return each->record.seed; });
        for (const StoredResult* result : seeds) {
            const Record& record = result->record;
            table.rows.push_back({{comparison.label},
                                  length_cell(record.cities),
                                  {std::to_string(record.seed)},
                                  {std::string(name_of(status_names, record.status))},
                                  length_cell(record.length),
                                  number_cell(record.gap_percent(), 3),
                                  length_cell(record.lower_bound),
                                  proven_cell(record.optimal, record.bound_gap_percent()),
                                  seconds_cell(record.seconds),
                                  {std::string(record.ending().value_or(""))},
                                  {record.method + (record.continued > 0 ? ", continued" : "")}});
            if (record.error && named.insert(*record.error).second) {
                causes += fmt::format("failed: {}\n", printable(*record.error));
            }
        }
    }
    table.drop_empty_columns({"Lower bound", "Proven", "Ended by"});
    const Runs runs = runs_of(folder);
    const std::optional<double> gap = mean(runs.values(&Record::gap_percent));
    const auto dropped = std::ranges::count(folder.results, true, &StoredResult::dropped);
    const std::string counts =
        folder.status.has_list
            ? counts_text(folder.status)
            : fmt::format("{} solved, {} interrupted, {} failed", runs.count(Status::solved),
                          runs.count(Status::interrupted), runs.count(Status::failed));
    return fmt::format("{}{}{}: {}{}{}\n", table.text(), causes, printable(folder.name), counts,
                       dropped > 0 ? fmt::format("; {} more solved and pruned", dropped) : "",
                       gap ? fmt::format("; mean gap {:.3f} %", *gap) : "");
}

} // namespace

std::string counts_text(const batch::FolderStatus& status) {
    return fmt::format(
        "{}{} solved, {} failed, {} running, {} waiting{}", status.solved,
        status.has_list ? fmt::format(" of {}", status.jobs()) : "", status.failed.size(),
        status.running.size(), status.waiting.size(),
        status.outdated > 0 ? fmt::format(" ({} with an outdated result)", status.outdated) : "");
}

std::string listing_text(std::span<const Folder> folders) {
    std::vector<std::string> parts;
    for (const Folder& folder : folders) {
        if (!folder.results.empty() || folder.status.has_list || folder.studies.empty()) {
            parts.push_back(records_text(folder));
        }
        if (!folder.studies.empty()) {
            parts.push_back(studies_text({&folder, 1}));
        }
    }
    return fmt::format("{}", fmt::join(parts, "\n"));
}

std::string studies_text(std::span<const Folder> folders) {
    std::string text;
    for (const Folder& folder : folders) {
        for (const scaling::Study& study : folder.studies) {
            text += (text.empty() ? "" : "\n") + scaling::study_text(study);
        }
    }
    return text;
}

} // namespace kdtour::report
