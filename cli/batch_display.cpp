#include "cli/batch_display.hpp"

#include "cli/console.hpp"
#include "cli/process.hpp"
#include "io/text/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <climits>
#include <nlohmann/json.hpp>
#include <utility>

namespace kdtour::cli {
namespace {

constexpr double live_interval = 0.2;
constexpr std::size_t most_remembered_warnings = 1000;

/// Logged lines thin out, so that a night leaves some hundreds.
double logged_interval(double elapsed) {
    return std::clamp(elapsed / 4, 2.0, 60.0);
}

std::string table_line(std::string_view job, std::string_view cities, std::string_view length,
                       std::string_view gap, std::string_view seconds, std::string_view status) {
    return fmt::format("{:<24} {:>9} {:>14} {:>7} {:>9}  {}\n", job, cities, length, gap, seconds,
                       status);
}

std::string table_row(const batch::JobResult& result) {
    const Record& record = result.record;
    const std::optional<double> gap = record.gap_percent();
    std::string status(name_of(status_names, record.status));
    if (const std::string quality = quality_text(record); !quality.empty()) {
        status += ", " + quality;
    }
    if (const auto ending = record.ending(); ending && record.status == Status::solved) {
        status += fmt::format(", ended by {}", *ending);
    }
    return table_line(printable(result.job), record.cities ? std::to_string(*record.cities) : "-",
                      record.length ? length_text(*record.length) : "-",
                      gap ? fmt::format("{:.3f}", *gap) : "-",
                      fmt::format("{:.3f}", record.seconds.value_or(0)), status);
}

std::string json_row(const batch::JobResult& result) {
    Json object = record_json(result.record);
    if (result.reused) {
        object["reused"] = true;
    }
    return json_text(object) + "\n";
}

std::string progress_text(const batch::Counts& counts) {
    std::string text =
        fmt::format("{}/{} done, {} running, {} failed", counts.solved + counts.reused,
                    counts.total, counts.running, counts.failed);
    if (counts.seconds_left) {
        text += ", " + duration_text(*counts.seconds_left) + " left";
    }
    return text;
}

} // namespace

std::string running_job_text(const batch::RunningJob& job) {
    std::string text = fmt::format("{:<24}", printable(job.job));
    if (!job.length) {
        return text + "  building the first tour";
    }
    text += "  length " + length_text(*job.length);
    if (const std::optional<double> gap = job.gap_percent()) {
        text += fmt::format("  gap {:.3f} %", *gap);
    }
    return text + "  improved " + duration_text(std::max(0.0, job.seconds - job.seconds_to_best)) +
           " ago";
}

BatchDisplay::BatchDisplay(batch::BatchControl& control, const batch::BatchOptions& options,
                           bool json, bool quiet)
    : control_(control), options_(options), json_(json), quiet_(quiet),
      prefix_(options.shard.count > 1
                  ? fmt::format("shard {}/{}: ", options.shard.index, options.shard.count)
                  : ""),
      lines_(can_redraw() && options.shard.count == 1) {
    pass_signals_to(&control.cancelled);
    control.describe = json ? json_row : table_row;
    control.wants_reused = json;
    control.on_results = [this](std::span<const batch::JobResult> results) {
        print_results(results);
    };
    control.on_warning = [this](const std::string& message) {
        const std::lock_guard lock(output_mutex_);
        if (warned_.size() == most_remembered_warnings) {
            warned_.clear();
        }
        if (warned_.insert(message).second) { // each seed of a file brings the same ones
            lines_.erase();
            print_warning(message);
        }
    };
    if (!quiet) {
        ticker_.emplace(lines_.redraws() ? live_interval : logged_interval(0),
                        [this] { return show_progress(); });
    }
}

BatchDisplay::~BatchDisplay() {
    pass_signals_to(nullptr);
}

double BatchDisplay::show_progress() {
    const std::lock_guard lock(output_mutex_);
    draw_progress();
    return lines_.redraws() ? live_interval : logged_interval(seconds_since(options_.start));
}

void BatchDisplay::draw_progress() {
    const batch::Counts counts = control_.progress.counts();
    if (counts.total == 0 || summed_up_) {
        return;
    }
    std::vector<std::string> lines;
    if (lines_.redraws()) {
        std::vector<batch::RunningJob> running = control_.progress.running();
        running.resize(std::min(running.size(), ProgressLines::most_lines() - 1));
        std::ranges::transform(running, std::back_inserter(lines), running_job_text);
    }
    lines.push_back(prefix_ + progress_text(counts));
    lines_.draw(lines);
}

void BatchDisplay::print_results(std::span<const batch::JobResult> results) {
    const std::lock_guard lock(output_mutex_);
    const bool was_drawn = lines_.is_drawn();
    lines_.erase();
    std::string text;
    if (!json_ && !results.empty() && !std::exchange(has_header_, true)) {
        text = table_line("job", "cities", "length", "gap %", "seconds", "status");
    }
    for (const batch::JobResult& result : results) {
        // A write of this size stays whole where shards share a pipe.
        if (text.size() + result.text.size() > PIPE_BUF) {
            print(std::exchange(text, {}));
        }
        text += result.text;
        if (result.record.status == Status::failed) {
            print(std::exchange(text, {}));
            print_error(result.record.error.value_or(result.job));
        }
        if (const auto gap = result.record.gap_percent();
            gap && !result.reused && result.record.status == Status::solved) {
            gap_sum_ += *gap;
            ++gaps_;
        }
    }
    print(text);
    if (was_drawn) {
        draw_progress();
    }
}

void BatchDisplay::print_summary() {
    const std::lock_guard lock(output_mutex_);
    lines_.erase();
    summed_up_ = true;
    if (quiet_) {
        return;
    }
    const batch::Counts counts = control_.progress.counts();
    std::string text = fmt::format("{}{} solved in {}", prefix_, counts.solved,
                                   duration_text(seconds_since(options_.start)));
    if (gaps_ > 0) {
        text += fmt::format(" (mean gap {:.3f} %)", gap_sum_ / gaps_);
    }
    const auto mention = [&](std::size_t count, std::string_view what) {
        text += count > 0 ? fmt::format(", {} {}", count, what) : "";
    };
    mention(counts.reused, "done before");
    mention(counts.failed, "failed");
    mention(counts.interrupted, "interrupted");
    mention(counts.total - counts.ended(), "not started");
    text += "; results are in " + printable(options_.folder) + "\n";
    print_progress(
        text + (interrupted()
                    ? "Run the same command again to go on, or give the folder to kdtour resume.\n"
                    : ""));
}

} // namespace kdtour::cli
