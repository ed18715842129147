#pragma once

#include "base/named.hpp"
#include "io/text/json.hpp"
#include "jobs/folder/layout.hpp"

namespace kdtour::batch {

/// A job that is being searched. Lengths are in the input's units.
struct RunningJob {
    std::string job;
    std::optional<Length> length = {}; ///< unset until its first tour
    std::optional<Length> best_known = {};
    double seconds = 0;
    double seconds_to_best = 0;

    [[nodiscard]] std::optional<double> gap_percent() const;
};

enum class ShardPhase {
    not_started,
    running,
    silent,  ///< it holds its lock but has long said nothing, as when its node has died
    died,    ///< it was killed, or has crashed
    stopped, ///< by a signal, or because it could not write
    ended,
};

inline constexpr auto shard_phase_names = std::to_array<Named<ShardPhase>>({
    {"not started", ShardPhase::not_started},
    {"running", ShardPhase::running},
    {"silent", ShardPhase::silent},
    {"died", ShardPhase::died},
    {"stopped", ShardPhase::stopped},
    {"ended", ShardPhase::ended},
});

/// A running shard writes its state at least this often.
inline constexpr double longest_shard_silence = 30;

/// What a shard's latest run has said of itself.
struct ShardState {
    Shard shard;
    ShardPhase phase = ShardPhase::not_started;
    double started = 0;            ///< seconds since 1970
    std::int64_t continuation = 0; ///< as in `ResumeInfo`
    std::optional<double> total_time = {};
    std::vector<RunningJob> running = {};
    std::optional<double> seconds_left = {}; ///< by its own estimate, while it runs
};

[[nodiscard]] double seconds_since_1970();

[[nodiscard]] Json running_job_json(const RunningJob& job);

/// The content of a shard's state file, as of now.
[[nodiscard]] std::string shard_state_text(const ShardState& state);

/// The state of each shard that has a journal, checked against its lock. `own` is the shard that
/// the caller holds itself, if any.
[[nodiscard]] std::vector<ShardState> read_shard_states(const std::string& folder,
                                                        std::optional<Shard> own = {});

} // namespace kdtour::batch
