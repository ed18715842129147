#pragma once

#include "jobs/folder/index.hpp"
#include "jobs/folder/job_list.hpp"
#include "jobs/folder/shard_state.hpp"

namespace kdtour::batch {

/// A shard that has not ended, or has left jobs.
struct UnfinishedShard {
    Shard shard;
    ShardPhase phase = ShardPhase::not_started;
    std::size_t waiting = 0;
};

/// How far a batch has come. Every job that the folder knows and has not dropped is in one list.
struct FolderStatus {
    bool has_list = false; ///< without one, jobs that never ended are unknown
    std::size_t solved = 0;
    std::size_t optimal = 0;          ///< of those, the ones that are proven to be
    std::optional<double> widest_gap; ///< in per cent, of the others that have a bound
    std::vector<std::string> failed;  ///< by name, as are the next two
    std::vector<RunningJob> running;
    std::vector<std::string> waiting;

    /// Those of the waiting jobs that have a result, but for other options, for the file as it was
    /// before, from before a `--continue`, or without its tour.
    std::size_t outdated = 0;

    std::vector<UnfinishedShard> unfinished_shards; ///< of the split that was started last
    std::optional<double> total_time;               ///< what that run was given
    std::optional<double> seconds_left; ///< until the last running shard ends, if they all know

    [[nodiscard]] std::size_t jobs() const {
        return solved + failed.size() + running.size() + waiting.size();
    }
};

/// A result folder as it was at one moment. Reading it changes nothing, and a batch may be running
/// meanwhile.
struct FolderSnapshot {
    /// Throws `InputError` if `folder` is not a result folder, or is of a later format.
    explicit FolderSnapshot(const std::string& folder,
                            FolderIndex::Records records = FolderIndex::Records::on_disk);

    [[nodiscard]] FolderStatus status() const;

    /// About damaged lines, which are passed over.
    [[nodiscard]] std::vector<std::string> warnings() const;

    // They are read in this order, so a job that ends meanwhile is not taken for a waiting one.
    std::vector<ShardState> shards; ///< every shard of the split that was started last
    FolderIndex index;
    JobList list;
};

} // namespace kdtour::batch
