#pragma once

#include "cli/progress_lines.hpp"
#include "io/system/ticker.hpp"
#include "jobs/batch/batch.hpp"

#include <set>

namespace kdtour::cli {

/// Such as "usa13509  length 19990120  gap 0.036 %  improved 2.10 s ago".
[[nodiscard]] std::string running_job_text(const batch::RunningJob& job);

/// Prints a batch's results and progress, and passes signals on to it, while it lives.
class BatchDisplay {
public:
    BatchDisplay(batch::BatchControl& control, const batch::BatchOptions& options, bool json,
                 bool quiet);
    ~BatchDisplay();

    void print_summary();

private:
    /// Returns the seconds until the next time.
    double show_progress();
    void print_results(std::span<const batch::JobResult> results);
    void draw_progress();

    batch::BatchControl& control_;
    const batch::BatchOptions& options_;
    const bool json_;
    const bool quiet_;
    const std::string prefix_; ///< tells shards apart in a shared log

    std::mutex output_mutex_;
    ProgressLines lines_;
    bool has_header_ = false;
    bool summed_up_ = false;
    std::set<std::string> warned_;
    double gap_sum_ = 0;
    std::size_t gaps_ = 0;

    std::optional<Ticker> ticker_;
};

} // namespace kdtour::cli
