#include "report/exports.hpp"

#include "jobs/scaling/study_file.hpp"
#include "report/summary.hpp"
#include "report/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

namespace kdtour::report {
namespace {

/// Such as "open=true seed=2".
std::string assignments(const auto& named_values) {
    std::string text;
    for (const auto& [name, value] : named_values) {
        text += fmt::format("{}{}={}", text.empty() ? "" : " ", name, value);
    }
    return text;
}

std::string records_csv(std::span<const Folder> folders) {
    RowWriter rows(RowForm::csv,
                   "folder job file name instance cities status length best_known gap_percent "
                   "lower_bound seconds seconds_to_best method options seed threads version "
                   "tour_file error continued ended_by optimal cpu_seconds started host cpu");
    const auto fixed = [](std::optional<double> value) { return number_cell(value, 6).text; };
    for (const Folder& folder : folders) {
        for (const StoredResult& result : folder.results) {
            const Record& run = result.record;
            // clang-format off
            rows.add({folder.name, result.job, run.file, run.name, run.instance, run.cities,
                      name_of(status_names, run.status), run.length, run.best_known,
                      fixed(run.gap_percent()), run.lower_bound, fixed(run.seconds),
                      fixed(run.seconds_to_best), run.method, assignments(run.options), run.seed,
                      run.threads, run.version, run.tour_file, run.error, run.continued,
                      run.ending(), run.optimal, fixed(run.cpu_seconds), run.started, run.host,
                      run.cpu});
            // clang-format on
        }
    }
    return rows.take();
}

std::string studies_csv(std::span<const Folder> folders) {
    RowWriter rows(RowForm::csv,
                   "folder study scaling workload instances cities threads above_cores seconds "
                   "repeats spread_percent speedup efficiency serial_fraction exponent "
                   "cities_per_second instances_per_second cpu_seconds waiting_seconds busy "
                   "peak_memory_bytes phases length generated grown pinned cpu cores "
                   "hardware_threads numa_nodes memory_bytes options version");
    for (const Folder& folder : folders) {
        for (const scaling::Study& study : folder.studies) {
            const Hardware& machine = study.hardware;
            for (const scaling::Measurement& each : study.measurements) {
                // clang-format off
                rows.add({folder.name, study.number, study.kind(), each.workload, each.instances,
                          each.cities, each.threads, study.is_above_cores(each),
                          each.median_seconds(), fmt::to_string(fmt::join(each.seconds, " ")),
                          scaling::spread_percent(each.seconds), study.speed_up(each),
                          study.efficiency(each), study.serial_fraction(each),
                          study.exponent(each.threads), study.cities_per_second(each),
                          each.instances_per_second(), each.cpu_seconds, each.waiting_seconds,
                          study.was_busy(each), each.peak_memory, assignments(each.phases),
                          each.length, study.by_size, study.grown, study.pinned, machine.cpu_model,
                          machine.cores, machine.hardware_threads, machine.numa_nodes,
                          machine.memory, assignments(study.options), study.version});
                // clang-format on
            }
        }
    }
    return rows.take();
}

} // namespace

std::string record_rows(std::span<const Folder> folders, RowForm form) {
    if (form == RowForm::csv) {
        return records_csv(folders);
    }
    std::string lines;
    for (const Folder& folder : folders) {
        for (const StoredResult& result : folder.results) {
            Json object = record_json(result.record);
            object["folder"] = folder.name;
            object["job"] = result.job;
            lines += json_text(object) + '\n';
        }
    }
    return lines;
}

std::string summary_rows(std::span<const Folder> folders, RowForm form) {
    RowWriter rows(form, "folder name file instance cities runs hits best_length mean_length "
                         "best_known best_gap_percent mean_gap_percent sd_gap_percent "
                         "median_seconds_to_hit mean_seconds mean_cpu_seconds lower_bound "
                         "proven_gap_percent optimal interrupted failed");
    const std::vector<Comparison> instances = compare(folders);
    for (const Summary& row : summarise(instances)) {
        const Runs& runs = row.own();
        // clang-format off
        rows.add({folders[row.folder].name, row.first().name, row.first().file,
                  row.first().instance, row.instance->cities, row.runs, row.hits,
                  runs.best_length(), runs.mean_length(), row.best_known, row.best_gap_percent,
                  row.mean_gap_percent, row.sd_gap_percent, row.median_seconds_to_hit,
                  mean(runs.values(&Record::seconds)), mean(runs.values(&Record::cpu_seconds)),
                  runs.lower_bound(), row.proven_gap_percent, row.optimal,
                  runs.count(Status::interrupted), runs.count(Status::failed)});
        // clang-format on
    }
    return rows.take();
}

std::string pairing_rows(std::span<const Folder> folders, RowForm form) {
    RowWriter rows(form, "folder other instances wins ties losses mean_difference_percent "
                         "statistic p_value exact mismatched");
    for (const Pairing& pair : pair_up(folders, compare(folders))) {
        const auto tested = [&](auto SignedRankTest::*figure) {
            return pair.test ? std::optional((*pair.test).*figure) : std::nullopt;
        };
        rows.add({folders[pair.folder].name, folders[pair.other].name, pair.instances(), pair.wins,
                  pair.ties, pair.losses, pair.mean_difference_percent,
                  tested(&SignedRankTest::statistic), tested(&SignedRankTest::p_value),
                  tested(&SignedRankTest::is_exact), pair.mismatched});
    }
    return rows.take();
}

std::string trace_rows(std::span<const Folder> folders, RowForm form) {
    RowWriter rows(form, "folder job name instance seed seconds length gap_percent");
    for (const Folder& folder : folders) {
        for (const StoredResult& result : folder.results) {
            const Record& run = result.record;
            for (const batch::TracePoint& point : result.trace) {
                rows.add({folder.name, result.job, run.name, run.instance, run.seed, point.seconds,
                          point.length, gap_percent(point.length, run.best_known)});
            }
        }
    }
    return rows.take();
}

std::string study_rows(std::span<const Folder> folders, RowForm form) {
    if (form == RowForm::csv) {
        return studies_csv(folders);
    }
    std::string lines;
    for (const Folder& folder : folders) {
        for (const scaling::Study& study : folder.studies) {
            for (const scaling::Measurement& each : study.measurements) {
                Json object = scaling::measurement_json(study, each);
                object["folder"] = folder.name;
                object["study"] = study.number;
                lines += json_text(object) + '\n';
            }
        }
    }
    return lines;
}

} // namespace kdtour::report
