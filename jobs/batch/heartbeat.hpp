#pragma once

#include "io/system/ticker.hpp"
#include "jobs/batch/progress.hpp"
#include "jobs/folder/writer.hpp"

namespace kdtour::batch {

/// Keeps a shard's state file up to date for `kdtour status`, while it lives. A file that cannot be
/// written is no reason to stop a batch.
class Heartbeat {
public:
    /// `state` is the shard's, but for its phase and its running jobs.
    Heartbeat(FolderWriter& writer, const BatchProgress& progress, ShardState state);
    Heartbeat(const Heartbeat&) = delete;
    Heartbeat& operator=(const Heartbeat&) = delete;
    ~Heartbeat();

    /// Without this call, the shard is left as stopped.
    void mark_as_ended() { last_phase_ = ShardPhase::ended; }

private:
    [[nodiscard]] double beat();
    bool write(const std::string& name, ShardPhase phase); ///< returns whether it could

    FolderWriter& writer_;
    const BatchProgress& progress_;
    ShardState state_;
    const std::string name_;
    const std::string last_words_; ///< a state that says "stopped", ready for a full disk
    ShardPhase last_phase_ = ShardPhase::stopped;
    const Clock::time_point start_ = Clock::now();
    Clock::time_point written_;
    std::optional<Ticker> ticker_;
};

} // namespace kdtour::batch
