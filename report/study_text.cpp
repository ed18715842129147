#include "report/study_text.hpp"

#include "io/text/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace kdtour::scaling {
namespace {

using report::Cell;
using report::number_cell;
using report::seconds_cell;
using report::Table;

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

/// A table whose rows name the measurements.
Table table_of(const Study& study) {
    Table table{{{"Workload", true}, {"Threads"}}};
    for (const Measurement& each : study.measurements) {
        table.rows.push_back(
            {{each.workload},
             {fmt::format("{}{}", each.threads, study.is_above_cores(each) ? "*" : "")}});
    }
    return table;
}

/// Adds `cell(measurement)` to each row, unless all those cells are empty.
template <class CellOf>
void add_column(Table& table, const Study& study, std::string title, CellOf cell) {
    if (std::ranges::all_of(study.measurements,
                            [&](const Measurement& each) { return cell(each).text.empty(); })) {
        return;
    }
    table.columns.push_back({std::move(title)});
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        table.rows[row].push_back(cell(study.measurements[row]));
    }
}

Table timings_table(const Study& study) {
    Table table = table_of(study);
    const auto add = [&](std::string title, int decimals, auto figure) {
        add_column(table, study, std::move(title),
                   [&](const Measurement& each) { return number_cell(figure(each), decimals); });
    };
    using Each = const Measurement&;
    add_column(table, study, "Seconds",
               [](Each each) { return seconds_cell(each.median_seconds()); });
    add("Spread %", 1, [](Each each) { return spread_percent(each.seconds); });
    add("Speed-up", 2, [&](Each each) { return study.speed_up(each); });
    add("Efficiency %", 0, [&](Each each) { return 100 * study.efficiency(each); });
    add("Serial fraction", 3, [&](Each each) { return study.serial_fraction(each); });
    add("Cities/s", 0, [&](Each each) { return study.cities_per_second(each); });
    add_column(table, study, "CPU s", [](Each each) { return seconds_cell(each.cpu_seconds); });
    add("Peak MB", 0, [](Each each) { return static_cast<double>(each.peak_memory) / 1e6; });
    add_column(table, study, "Length", [](Each each) { return report::length_cell(each.length); });
    return table;
}

Table phases_table(const Study& study) {
    Table table = table_of(study);
    std::set<std::string> added;
    for (const Measurement& measurement : study.measurements) {
        for (const Phase& phase : measurement.phases) {
            if (!added.insert(phase.name).second) {
                continue;
            }
            add_column(table, study, phase.name + ", s", [&](const Measurement& each) {
                const auto found = std::ranges::find(each.phases, phase.name, &Phase::name);
                return found == each.phases.end() ? Cell{} : seconds_cell(found->seconds);
            });
        }
    }
    return table;
}

} // namespace

std::string options_text(const OptionValues& options) {
    std::string text;
    for (const auto& [name, value] : options) {
        text += fmt::format("{}--{}{}", text.empty() ? "" : " ", name,
                            value == "true" ? "" : " " + value);
    }
    return text;
}

std::string threads_text(int threads) {
    return counted(threads, "thread");
}

std::string hardware_text(const Hardware& hardware) {
    return fmt::format(
        "{}: {}, {}, {}, {:.1f} GB", hardware.cpu_model, counted(hardware.cores, "core"),
        counted(hardware.hardware_threads, "hardware thread"),
        counted(hardware.numa_nodes, "NUMA node"), static_cast<double>(hardware.memory) / 1e9);
}

std::string study_title(const Study& study) {
    return fmt::format("{} scaling{}{}, median of {}{}", study.weak ? "Weak" : "Strong",
                       study.options.empty() ? "" : " with ", options_text(study.options),
                       counted(study.measurements.front().seconds.size(), "run"),
                       study.pinned ? ", pinned" : "");
}

std::vector<Table> study_tables(const Study& study) {
    std::vector tables{timings_table(study)};
    if (Table phases = phases_table(study); phases.columns.size() > 2) {
        tables.push_back(std::move(phases));
    }
    return tables;
}

std::optional<std::string> busy_note(const Study& study) {
    std::string runs;
    for (const Measurement& each : study.measurements) {
        if (study.was_busy(each)) {
            runs +=
                fmt::format("; {} on {} got {:.2f} s of CPU time in {:.2f} s", each.workload,
                            threads_text(each.threads), each.cpu_seconds, each.median_seconds());
        }
    }
    if (runs.empty()) {
        return std::nullopt;
    }
    return "The machine was busy with something else, so some times are too long:" +
           runs.substr(1) + ".";
}

std::vector<std::string> study_notes(const Study& study) {
    std::vector<std::string> notes;
    if (std::optional<std::string> note = busy_note(study)) {
        notes.push_back(std::move(*note));
    }
    std::set<int> counts;
    for (const Measurement& each : study.measurements) {
        counts.insert(each.threads);
    }
    if (*counts.rbegin() > study.hardware.cores) {
        notes.push_back(fmt::format("* More threads than the {} that the process may use.",
                                    counted(study.hardware.cores, "core")));
    }
    for (const int threads : counts) {
        if (const std::optional<double> exponent = study.exponent(threads)) {
            notes.push_back(fmt::format("On {}, time grows as cities^{:.2f}.",
                                        threads_text(threads), *exponent));
        }
    }
    if (study.options.contains("time-limit")) {
        notes.emplace_back("A run that ends at its time limit shows no speed-up: compare lengths.");
    }
    return notes;
}

std::string study_text(const Study& study) {
    std::string text = fmt::format("{}\n{}\n", printable(study_title(study)),
                                   printable(hardware_text(study.hardware)));
    for (const Table& table : study_tables(study)) {
        text += '\n' + table.text();
    }
    std::string notes;
    for (const std::string& note : study_notes(study)) {
        notes += printable(note) + '\n';
    }
    return notes.empty() ? text : text + '\n' + notes;
}

} // namespace kdtour::scaling
