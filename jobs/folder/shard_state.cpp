#include "jobs/folder/shard_state.hpp"

#include "jobs/folder/journal.hpp"
#include "jobs/record.hpp"

#include <nlohmann/json.hpp>

#include <cmath>
#include <fstream>

namespace kdtour::batch {
namespace {

/// Allows for a busy file system, and for clocks that differ between machines.
constexpr double silent_after_seconds = 10 * longest_shard_silence;

RunningJob running_job_in(StoredJson object) {
    RunningJob job;
    object.read("job", job.job);
    object.read("length", job.length);
    object.read("best_known", job.best_known);
    object.read("seconds", job.seconds);
    object.read("seconds_to_best", job.seconds_to_best);
    return job;
}

/// Returns when the file was written, or nothing if it is missing or damaged.
std::optional<double> read_state_file(const std::string& folder, ShardState& state) {
    std::string line;
    std::getline(std::ifstream(path_in(folder, shard_state_name(state.shard))), line, '\0');
    return read_json(line, [&](StoredJson object) {
        state.phase = value_of(shard_phase_names, object["state"].as<std::string_view>())
                          .value_or(ShardPhase::died);
        object.read("started", state.started);
        object.read("continuation", state.continuation);
        object.read("total_time", state.total_time);
        object.read("seconds_left", state.seconds_left);
        const StoredJson running = object["running"];
        for (std::size_t i = 0; i < running.size(); ++i) {
            state.running.push_back(running_job_in(running.at(i)));
        }
        return object["updated"].as<double>();
    });
}

ShardState read_shard_state(const std::string& folder, Shard shard, bool is_own) {
    // A run that ends between the two looks has said so, and one that starts is seen by the second.
    const bool was_held = !is_own && is_in_use(folder, shard).value_or(true);
    ShardState state{shard};
    const std::optional<double> updated = read_state_file(folder, state);
    const double age = std::max(0.0, seconds_since_1970() - updated.value_or(0));
    if (state.phase == ShardPhase::running) {
        if (is_own || (!was_held && is_in_use(folder, shard) == false)) {
            state.phase = ShardPhase::died;
        } else if (age > silent_after_seconds) {
            state.phase = ShardPhase::silent;
        } else {
            for (RunningJob& job : state.running) {
                job.seconds += age;
            }
            if (state.seconds_left) {
                state.seconds_left = std::max(0.0, *state.seconds_left - age);
            }
            return state;
        }
    }
    state.running.clear();
    return state;
}

} // namespace

std::optional<double> RunningJob::gap_percent() const {
    return kdtour::gap_percent(length, best_known);
}

double seconds_since_1970() {
    return std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch())
        .count();
}

Json running_job_json(const RunningJob& job) {
    return {{"job", job.job},
            {"length", json_number(job.length)},
            {"best_known", json_number(job.best_known)},
            {"gap_percent", json_number(job.gap_percent())},
            {"seconds", std::round(job.seconds * 1e3) / 1e3},
            {"seconds_to_best", std::round(job.seconds_to_best * 1e3) / 1e3}};
}

std::string shard_state_text(const ShardState& state) {
    Json running = Json::array();
    for (const RunningJob& job : state.running) {
        running.push_back(running_job_json(job));
    }
    return json_text({{"state", name_of(shard_phase_names, state.phase)},
                      {"started", state.started},
                      {"updated", seconds_since_1970()},
                      {"continuation", state.continuation},
                      {"total_time", json_number(state.total_time)},
                      {"seconds_left", json_number(state.seconds_left)},
                      {"running", std::move(running)}}) +
           "\n";
}

std::vector<ShardState> read_shard_states(const std::string& folder, std::optional<Shard> own) {
    std::vector<ShardState> states;
    for (const Shard shard : shards_in(folder)) {
        states.push_back(read_shard_state(folder, shard, shard == own));
    }
    return states;
}

} // namespace kdtour::batch
