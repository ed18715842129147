#pragma once

#include "jobs/folder/status.hpp"

namespace kdtour {

/// The current result of one job in a result folder.
struct StoredResult {
    std::string job;  ///< unique in the folder; up to its first '+', the same for all seeds
    std::string path; ///< the input's absolute path when it was solved
    Record record;    ///< its `tour_file` starts with the folder as the caller named it
    std::vector<batch::TracePoint> trace;
    std::uint64_t fingerprint = 0; ///< `LoadedProblem::fingerprint`; 0 if the input was not read
    double wall_seconds = 0; ///< its share of its shard's, in its first run and all continuations
    bool dropped = false;    ///< `--prune` has taken it off the list of jobs
};

struct FolderResults {
    std::vector<StoredResult> results; ///< one for each job, by name
    std::vector<std::string> warnings; ///< about damaged lines, which are passed over
    batch::FolderStatus status;
};

/// Reads the journals of all shards. Of a job that was dropped, only a solved result remains. One
/// that has not ended counts as interrupted, with its checkpoint's tour if that is its best.
/// It changes nothing, and a batch may be running meanwhile. Throws `InputError` if `folder` is not
/// a result folder, or is of a later format.
[[nodiscard]] FolderResults read_results(const std::string& folder);

/// The tour files of all jobs in `folder` that were run on the problem with this
/// `LoadedProblem::fingerprint`, by name. Those of stopped and running jobs are among them. Throws
/// as `read_results` does.
[[nodiscard]] std::vector<std::string> tour_files_for(const std::string& folder,
                                                      std::uint64_t fingerprint);

} // namespace kdtour
