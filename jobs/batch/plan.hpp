#pragma once

#include "engine/pool/job_pool.hpp"
#include "jobs/batch/decision.hpp"
#include "jobs/batch/named_source.hpp"
#include "jobs/folder/job_list.hpp"
#include "jobs/folder/writer.hpp"

namespace kdtour::batch {

/// Jobs of one source with one seed: a single one, but for a file of many.
struct PendingJobs {
    std::size_t source = 0;
    std::uint64_t seed = 1;
    std::vector<std::int64_t> instances = {}; ///< rising, from 1; {0} for a file of one
    double weight = 0;                        ///< of each; a timed job weighs its seconds
    std::size_t memory = 0;                   ///< of each
};

/// A job that an earlier run has done.
struct DoneJob {
    std::size_t source = 0;
    const IndexedEntry* entry = nullptr;
};

/// What earlier runs have left of a total time.
struct TimeAccount {
    double total = 0;
    double charged = 0;
    double weight = 0;     ///< of all the shard's jobs
    double new_weight = 0; ///< of those that have had no time yet

    /// Inputs that were added later still get their share.
    [[nodiscard]] double seconds_left() const;
};

/// What one shard has to do.
struct BatchPlan {
    std::vector<NamedSource> sources;
    std::int64_t continuation = 0; ///< as in `ResumeInfo`
    std::vector<PendingJobs> pending;
    std::vector<DoneJob> done;
    std::vector<std::string> dropped; ///< by this run
    std::optional<TimeAccount> time;

    /// What is asked of a job, but for its input's fingerprint.
    [[nodiscard]] ResumeInfo asked_of(std::size_t source, std::string job) const;
};

/// Brings the folder's list of jobs up to date, and picks the shard's own. Without a `writer`,
/// nothing on the disk changes. Throws `ReadStopped`, and what the writer throws.
[[nodiscard]] BatchPlan make_plan(std::vector<Source> sources, const BatchOptions& options,
                                  const FolderContents& folder, FolderWriter* writer,
                                  const Stop& stop,
                                  const std::function<void(const std::string&)>& warn);

/// The jobs as the pool takes them.
[[nodiscard]] std::vector<JobGroup> groups_of(std::span<const PendingJobs> pending);

} // namespace kdtour::batch
