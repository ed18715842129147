#pragma once

#include "jobs/batch/decision.hpp"
#include "jobs/batch/sources.hpp"

#include <functional>

namespace kdtour::batch {

/// What a batch would do with one job.
struct PlannedJob {
    std::string job;
    std::string file = {};           ///< as given
    std::optional<City> cities = {}; ///< by the file's header or size
    Action action = Action::solve;
    std::string reason = {};

    /// Its own time limit, or its share of a total time before anything is measured.
    std::optional<double> time_limit = {};
    std::size_t memory = 0; ///< estimated, in bytes; 0 for a job that would not run
    double claim = 0;       ///< on a total time; likewise
};

struct DryRun {
    std::vector<PlannedJob> jobs; ///< by name
    std::size_t memory_limit = 0;
    std::optional<double> time_left; ///< of a total time
};

/// What `run_batch` would do. It loads the inputs that the folder has something for, changes
/// nothing, and may run beside a batch. Throws `UsageError` for a pipe.
[[nodiscard]] DryRun dry_run(std::vector<Source> sources, const BatchOptions& options,
                             const Stop& stop, const std::function<void(const std::string&)>& warn);

} // namespace kdtour::batch
