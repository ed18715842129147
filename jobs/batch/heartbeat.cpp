#include "jobs/batch/heartbeat.hpp"

#include <algorithm>

namespace kdtour::batch {
namespace {

// A long batch writes seldom, since a thousand shards may share the file system.
constexpr double first_beat_seconds = 0.1;
constexpr double longest_beat_seconds = 3;

bool looks_the_same(const RunningJob& a, const RunningJob& b) {
    return a.job == b.job && a.length == b.length;
}

} // namespace

Heartbeat::Heartbeat(FolderWriter& writer, const BatchProgress& progress, ShardState state)
    : writer_(writer), progress_(progress), state_(std::move(state)),
      name_(shard_state_name(state_.shard)),
      last_words_(path_in(temporaries_name(state_.shard), "stopped")) {
    write(last_words_, ShardPhase::stopped);
    write(name_, ShardPhase::running);
    ticker_.emplace(first_beat_seconds, [this] { return beat(); });
}

Heartbeat::~Heartbeat() {
    ticker_.reset();
    state_.running.clear();
    state_.seconds_left.reset();
    try {
        if (!write(name_, last_phase_)) {
            writer_.rename(last_words_, name_);
        }
    } catch (const std::exception&) { // it will pass for dead
    }
}

double Heartbeat::beat() {
    std::vector<RunningJob> running = progress_.running();
    if (!std::ranges::equal(running, state_.running, looks_the_same) ||
        seconds_since(written_) > longest_shard_silence - longest_beat_seconds) {
        state_.running = std::move(running);
        state_.seconds_left = progress_.counts().seconds_left;
        write(name_, ShardPhase::running);
    }
    return std::clamp(seconds_since(start_) / 10, first_beat_seconds, longest_beat_seconds);
}

bool Heartbeat::write(const std::string& name, ShardPhase phase) {
    state_.phase = phase;
    try {
        writer_.write(name, shard_state_text(state_), false);
        written_ = Clock::now();
        return true;
    } catch (const std::exception&) { // the journal's own writes decide whether the batch goes on
        return false;
    }
}

} // namespace kdtour::batch
