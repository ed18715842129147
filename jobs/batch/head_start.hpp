#pragma once

#include "jobs/batch/decision.hpp"
#include "jobs/folder/writer.hpp"

namespace kdtour::batch {

/// A tour that a run with other options has left.
struct OtherTour {
    Route route;
    Length length = 0;
    bool is_result = false; ///< of the job's current entry, which is solved
    Checkpoint progress = {};
};

/// All that earlier runs give a job that is to be searched.
struct HeadStart {
    Checkpoint progress; ///< its time and its trace so far
    SearchState state;   ///< what the search goes on from; empty for a fresh start
    std::optional<OtherTour> to_beat;
    std::string construction; ///< of its first tour, if that is known
    std::optional<Length> lower_bound;
    /// The settings of the checkpoint whose proof or archive it takes over.
    std::optional<std::uint64_t> taken_over;
    std::vector<std::string> warnings;
};

/// Leaves the job no checkpoint but its own. One of other options is put aside, so that going back
/// to them resumes it. Returns whether there may be one now.
bool tidy_checkpoints(const ResumeInfo& asked, std::span<const StoredCheckpoint> checkpoints,
                      FolderWriter& writer);

/// Call it before `tidy_checkpoints`. `is_timed` tells a search that may go on from any tour of its
/// own from one of fixed work, which must end with the tour that its seed stands for.
[[nodiscard]] HeadStart head_start(const LoadedProblem& input, const ResumeInfo& asked,
                                   std::span<const StoredCheckpoint> checkpoints,
                                   const FolderContents& folder, bool is_timed, bool proves);

} // namespace kdtour::batch
