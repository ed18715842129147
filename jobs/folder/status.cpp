#include "jobs/folder/status.hpp"

#include "io/error.hpp"
#include "jobs/folder/changed_inputs.hpp"

#include <algorithm>
#include <unordered_set>

namespace kdtour::batch {
namespace {

/// None if no run has left its state, as 0.1.0 does not.
std::vector<ShardState> latest_split(const std::string& folder) {
    std::vector<ShardState> states = read_shard_states(folder);
    if (states.empty()) {
        throw InputError(folder, 0, "not a result folder: it holds no journal of a batch");
    }
    const ShardState& latest = *std::ranges::max_element(states, {}, &ShardState::started);
    std::vector<ShardState> split;
    for (int index = 0; latest.started > 0 && index < latest.shard.count; ++index) {
        split.push_back({{index, latest.shard.count}});
    }
    for (ShardState& state : states) {
        if (state.shard.count == std::ssize(split) && state.shard.index >= 0 &&
            state.shard.index < state.shard.count) {
            split[state.shard.index] = std::move(state);
        }
    }
    return split;
}

/// Whether the entry is about what the list asks for. A file that has gone asks for nothing new.
bool is_up_to_date(const ResumeInfo& entry, const ListedJobs& asked) {
    if (asked.stamp != 0 && (entry.stamp != asked.stamp || entry.reading < current_reading)) {
        return false;
    }
    return asked.continuation > 0 ? entry.continuation >= asked.continuation || entry.optimal
                                  : entry.settings == asked.settings;
}

std::optional<double> seconds_left_of(std::span<const ShardState> shards) {
    std::optional<double> longest;
    for (const ShardState& shard : shards) {
        if (shard.phase == ShardPhase::running) {
            if (!shard.seconds_left) {
                return std::nullopt;
            }
            longest = std::max(longest, shard.seconds_left);
        }
    }
    return longest;
}

class JobCounter {
public:
    explicit JobCounter(const FolderSnapshot& folder)
        : changed_(with_changed_input(folder.index)), waiting_by_shard_(folder.shards.size()) {
        std::vector<std::string> tours = names_in(path_in(folder.index.folder(), tours_name));
        tour_files_.insert(std::make_move_iterator(tours.begin()),
                           std::make_move_iterator(tours.end()));
        for (const ShardState& shard : folder.shards) {
            for (const RunningJob& job : shard.running) {
                running_.emplace(job.job, &job);
            }
        }
    }

    void count(const std::string& job, const IndexedEntry* entry, const ListedJob* listed) {
        const bool has_result = entry != nullptr && entry->resume.is_solved();
        const bool is_current = entry != nullptr && !changed_.contains(entry) &&
                                (listed == nullptr || is_up_to_date(entry->resume, *listed->line));
        if (is_current && has_result && tour_files_.contains(job + ".tour")) {
            ++status.solved;
            status.optimal += entry->resume.optimal ? 1 : 0;
            if (!entry->resume.optimal) {
                status.widest_gap = std::max(status.widest_gap, entry->resume.proven_gap);
            }
        } else if (const auto running = running_.find(job); running != running_.end()) {
            status.running.push_back(*running->second);
        } else if (is_current && entry->resume.status == Status::failed) {
            status.failed.push_back(job);
        } else {
            status.waiting.push_back(job);
            status.outdated += has_result ? 1 : 0;
            if (listed != nullptr && !waiting_by_shard_.empty()) {
                ++waiting_by_shard_[listed->shard];
            }
        }
    }

    void count(const ShardState& shard) {
        const std::size_t waiting = waiting_by_shard_[shard.shard.index];
        if (shard.phase != ShardPhase::ended || waiting > 0) {
            status.unfinished_shards.push_back({shard.shard, shard.phase, waiting});
        }
        status.total_time = status.total_time ? status.total_time : shard.total_time;
    }

    FolderStatus status;

private:
    std::unordered_set<const IndexedEntry*> changed_;
    std::unordered_set<std::string> tour_files_;
    std::unordered_map<std::string, const RunningJob*> running_;
    std::vector<std::size_t> waiting_by_shard_;
};

} // namespace

FolderSnapshot::FolderSnapshot(const std::string& folder, FolderIndex::Records records)
    : shards(latest_split(folder)), index(folder, records),
      list(folder, std::max(1, static_cast<int>(shards.size()))) {}

FolderStatus FolderSnapshot::status() const {
    JobCounter counter(*this);
    std::unordered_set<const ListedJob*> with_entry(index.jobs().size());
    for (const auto& [job, entry] : index.jobs()) {
        const ListedJob* listed = list.find(job);
        with_entry.insert(listed);
        if (listed == nullptr || !listed->line->dropped) {
            counter.count(job, &entry, listed);
        }
    }
    for (const auto& [job, listed] : list.jobs()) {
        if (!with_entry.contains(&listed) && !listed.line->dropped) {
            counter.count(job, nullptr, &listed);
        }
    }
    for (const ShardState& shard : shards) {
        counter.count(shard);
    }
    FolderStatus status = std::move(counter.status);
    status.has_list = list.exists();
    status.seconds_left = seconds_left_of(shards);
    std::ranges::sort(status.running, {}, &RunningJob::job);
    std::ranges::sort(status.waiting);
    return status;
}

std::vector<std::string> FolderSnapshot::warnings() const {
    std::vector<std::string> all = index.warnings();
    all.insert(all.end(), list.warnings().begin(), list.warnings().end());
    return all;
}

} // namespace kdtour::batch
