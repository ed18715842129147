#include "jobs/batch/list_change.hpp"

#include "engine/solve.hpp"
#include "jobs/batch/time_shares.hpp"

#include <algorithm>
#include <set>
#include <unordered_set>

namespace kdtour::batch {
namespace {

/// Calls `visit(source, seed, instance)` for each of the command's jobs.
template <class Visit>
void for_each_job(std::span<const NamedSource> sources, Visit visit) {
    for (const NamedSource& source : sources) {
        for (const std::uint64_t seed : source.asked->seeds) {
            for (std::int64_t job = 0; job < source.job_count(); ++job) {
                visit(source, seed, source.first_instance() + job);
            }
        }
    }
}

bool has_ended(std::int64_t continuation, std::span<const ShardState> shards) {
    std::map<int, int> ended_by_split;
    return std::ranges::any_of(shards, [&](const ShardState& state) {
        return state.phase == ShardPhase::ended && state.continuation == continuation &&
               ++ended_by_split[state.shard.count] == state.shard.count;
    });
}

/// A file that has gone keeps its last stamp, so that its results still count.
bool says_the_same(const ListedJobs& line, const NamedSource& source, std::int64_t continuation) {
    return !line.dropped && line.file == source.file && line.source == source.identity &&
           (line.stamp == source.stamp || source.stamp == 0) && line.settings == source.settings &&
           line.continuation == continuation;
}

/// Joins it to the last line if it is the next instance of the same file.
void add_list_line(std::vector<ListedJobs>& lines, ListedJobs line) {
    if (!lines.empty() && line.first_instance > 0) {
        ListedJobs& last = lines.back();
        if (last.name == line.name && last.seed == line.seed && last.weight == line.weight &&
            last.first_instance + last.count == line.first_instance) {
            ++last.count;
            return;
        }
    }
    lines.push_back(std::move(line));
}

/// The jobs that `--prune` drops, and those that their file no longer holds: a broken file was one
/// job, for instance, and mended it is many.
std::set<std::string> jobs_to_drop(const ListRequest& request) {
    std::unordered_map<std::string_view, const NamedSource*> sources;
    for (const NamedSource& source : request.sources) {
        sources.emplace(source.name, &source);
    }
    std::unordered_set<std::string> wanted;
    if (request.options.prune) {
        for_each_job(request.sources, [&](const NamedSource& source, auto seed, auto instance) {
            wanted.insert(job_name(source.name, instance, seed));
        });
    }
    const auto is_gone = [&](std::string_view job) {
        const auto found = sources.find(input_name_of(job));
        if (found == sources.end() || found->second->size.cities == 0) {
            return false;
        }
        const InputSize& size = found->second->size;
        const std::int64_t instance = instance_of(job);
        const bool is_picked = instance == found->second->first_instance();
        return !is_picked && (!size.holds_many || instance == 0 || instance > size.instances);
    };
    std::set<std::string> dropped;
    const auto look_at = [&](const auto& jobs) {
        for (const auto& [job, ignored] : jobs) {
            if ((request.options.prune ? !wanted.contains(job) : is_gone(job)) &&
                !request.list.is_dropped(job)) {
                dropped.insert(job);
            }
        }
    };
    look_at(request.list.jobs());
    look_at(request.index.jobs());
    return dropped;
}

} // namespace

double weight_of(const NamedSource& source, const BatchOptions& options) {
    // Under a total time, a search that fills its time counts as if it had a usual night's.
    constexpr double seconds_per_claim = 0.03;
    const Options& search = source.asked->settings.search;
    if (options.total_time && fills_its_time(search) && !search.time_limit) {
        return seconds_per_claim * claim_by_size(source.size.cities);
    }
    return expected_seconds(source.size, search);
}

std::int64_t continuation_of(const ListRequest& request) {
    if (!request.options.continues || request.options.resumed_continuation > 0) {
        return request.options.resumed_continuation;
    }
    std::int64_t own = 0;
    for_each_job(request.sources, [&](const NamedSource& source, auto seed, auto instance) {
        const ListedJob* listed = request.list.find(job_name(source.name, instance, seed));
        if (listed != nullptr && listed->line->settings == source.settings) {
            own = std::max(own, listed->line->continuation);
        }
    });
    if (own > 0 && !has_ended(own, request.shards)) {
        return own;
    }
    std::int64_t last = request.list.last_continuation();
    for (const auto& [job, indexed] : request.index.jobs()) {
        last = std::max(last, indexed.resume.continuation);
    }
    return last + 1;
}

ListChange list_change(const ListRequest& request, std::int64_t continuation) {
    // A job may change its shard only while no shard can be at work on it.
    const bool may_move =
        std::ranges::count(request.shards, ShardPhase::running, &ShardState::phase) == 0;
    ListChange change;
    bool moves_any = false;
    for_each_job(request.sources, [&](const NamedSource& source, auto seed, auto instance) {
        const ListedJob* listed = request.list.find(job_name(source.name, instance, seed));
        if (listed != nullptr && says_the_same(*listed->line, source, continuation)) {
            return;
        }
        const double weight = weight_of(source, request.options);
        const bool is_new = listed == nullptr || listed->line->dropped;
        const bool moves = !is_new && may_move && listed->line->settings != source.settings &&
                           listed->weight != weight;
        moves_any = moves_any || moves;
        add_list_line(change.lines,
                      {source.name, seed, instance, 1, source.file, source.path, source.identity,
                       source.stamp, source.settings, continuation, is_new || moves ? weight : 0});
    });
    for (const std::string& job : jobs_to_drop(request)) {
        change.lines.push_back({.name = job, .dropped = true});
    }
    // A file that arrives late goes to the shard that finds it, which has yet to start its jobs.
    change.first_shard = request.list.exists() && !moves_any ? request.options.shard.index : 0;
    return change;
}

} // namespace kdtour::batch
