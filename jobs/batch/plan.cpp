#include "jobs/batch/plan.hpp"

#include "base/parallel.hpp"
#include "jobs/batch/job_runner.hpp"
#include "jobs/batch/list_change.hpp"
#include "jobs/batch/names.hpp"

#include <algorithm>

namespace kdtour::batch {
namespace {

/// Names the sources and lists their jobs, until no other shard has come in between.
void agree_on_list(BatchPlan& plan, const BatchOptions& options, const FolderIndex& index,
                   JobList& list, FolderWriter* writer, const Stop& stop) {
    for (;;) {
        std::vector<ShardState> shards;
        if (!index.shards().empty()) {
            shards = read_shard_states(
                options.folder, writer != nullptr ? std::optional(options.shard) : std::nullopt);
        }
        list.read_new_files();
        name_sources(plan.sources, index, list, stop);
        const ListRequest request{plan.sources, options, index, list, shards};
        plan.continuation = continuation_of(request);
        ListChange change = list_change(request, plan.continuation);
        if (change.lines.empty()) {
            return;
        }
        if (writer == nullptr || writer->write_unless_there(list.next_name(), list_text(change))) {
            for (const ListedJobs& line : change.lines) {
                if (line.dropped) {
                    plan.dropped.push_back(line.name);
                }
            }
            list.apply(std::move(change));
            return;
        }
    }
}

/// A run that was killed may have left the checkpoint of a job that it had dropped.
void remove_dropped_checkpoints(const FolderContents& folder, const JobList& list,
                                FolderWriter& writer) {
    for (const auto& [job, file] : folder.state_files()) {
        if (list.is_dropped(job)) {
            writer.remove_checkpoint(job);
            writer.remove(file);
        }
    }
}

class Planner {
public:
    Planner(BatchPlan& plan, const BatchOptions& options, const FolderContents& folder,
            const JobList& list)
        : plan_(plan), options_(options), folder_(folder), list_(list) {}

    void pick_own_jobs() {
        for (std::size_t source = 0; source < plan_.sources.size(); ++source) {
            for (const std::uint64_t seed : plan_.sources[source].asked->seeds) {
                pick_own_jobs({source, seed});
            }
        }
        if (options_.total_time) {
            plan_.time = time_;
            plan_.time->total = *options_.total_time;
        }
    }

    void estimate_memories() {
        std::size_t jobs = 0;
        for (const PendingJobs& pending : plan_.pending) {
            jobs += pending.instances.size();
        }
        const std::size_t limit = memory_limit_of(options_);
        for (PendingJobs& pending : plan_.pending) {
            const NamedSource& source = plan_.sources[pending.source];
            Options search = source.asked->settings.search;
            if (!search.time_limit) {
                search.time_limit = options_.total_time;
            }
            if (source.size.cities > 0) {
                pending.memory = job_memory(source.size, search, jobs, limit);
            }
        }
    }

private:
    void pick_own_jobs(PendingJobs pending) {
        const NamedSource& source = plan_.sources[pending.source];
        const double weight = weight_of(source, options_);
        double parts_left = 0;
        for (std::int64_t job = 0; job < source.job_count(); ++job) {
            const std::int64_t instance = source.first_instance() + job;
            std::string name = job_name(source.name, instance, pending.seed);
            if (list_.jobs().at(name).shard != options_.shard.index) {
                continue;
            }
            const ResumeInfo asked = plan_.asked_of(pending.source, std::move(name));
            const IndexedEntry* entry = folder_.index.find(asked.job);
            time_.weight += weight;
            if (entry != nullptr && is_done(entry->resume, asked)) {
                plan_.done.push_back({pending.source, entry});
                time_.charged += entry->resume.charged_seconds;
            } else {
                pending.instances.push_back(instance);
                parts_left += account_for_earlier_runs(asked, entry, weight);
            }
        }
        if (!pending.instances.empty()) {
            pending.weight = weight * parts_left / pending.instances.size();
            plan_.pending.push_back(std::move(pending));
        }
    }

    /// Whether that is plain without loading the input, and the folder needs no tidying for it.
    [[nodiscard]] bool is_done(const ResumeInfo& stored, const ResumeInfo& asked) const {
        const auto checkpoint = folder_.state_files().lower_bound(asked.job);
        const bool has_checkpoint = checkpoint != folder_.state_files().end() &&
                                    checkpoint->second == checkpoint_state_name(asked.job);
        return stored.stamp == asked.stamp && stored.source == asked.source &&
               stored.reading == asked.reading && answers(stored, asked, options_) &&
               !has_checkpoint && folder_.tours.is_in_place(stored);
    }

    /// Returns the part of the job's own time limit that is left.
    double account_for_earlier_runs(const ResumeInfo& asked, const IndexedEntry* entry,
                                    double weight) {
        constexpr double least_part = 0.02; // lets a job whose time is up be read and finished
        std::optional<double> charged;
        double part_left = 1;
        if (entry != nullptr && is_unfinished_run(entry->resume, asked)) {
            charged = entry->resume.charged_seconds;
        }
        for (const StoredCheckpoint& saved : folder_.checkpoints_of(asked.job)) {
            if (const auto& own = saved.header;
                own && own->settings == checkpoint_settings(asked)) {
                charged = std::max(charged.value_or(0), own->charged_seconds);
                if (own->time_limit > 0 && !options_.total_time) {
                    part_left = std::max(least_part, 1 - own->seconds / own->time_limit);
                }
            }
        }
        time_.charged += charged.value_or(0);
        time_.new_weight += weight * (charged ? least_part : 1);
        return part_left;
    }

    BatchPlan& plan_;
    const BatchOptions& options_;
    const FolderContents& folder_;
    const JobList& list_;
    TimeAccount time_;
};

} // namespace

double TimeAccount::seconds_left() const {
    return std::max(total - charged, weight > 0 ? total * new_weight / weight : 0);
}

ResumeInfo BatchPlan::asked_of(std::size_t source, std::string job) const {
    ResumeInfo asked;
    asked.job = std::move(job);
    asked.path = sources[source].path;
    asked.source = sources[source].identity;
    asked.stamp = sources[source].stamp;
    asked.settings = sources[source].settings;
    asked.continuation = continuation;
    return asked;
}

BatchPlan make_plan(std::vector<Source> sources, const BatchOptions& options,
                    const FolderContents& folder, FolderWriter* writer, const Stop& stop,
                    const std::function<void(const std::string&)>& warn) {
    BatchPlan plan;
    plan.sources = inspect_sources(std::move(sources), options, stop);
    JobList list(options.folder, options.shard.count);
    agree_on_list(plan, options, folder.index, list, writer, stop);
    std::ranges::for_each(folder.index.warnings(), warn);
    std::ranges::for_each(list.warnings(), warn);
    if (writer != nullptr) {
        remove_dropped_checkpoints(folder, list, *writer);
    }
    Planner planner(plan, options, folder, list);
    planner.pick_own_jobs();
    planner.estimate_memories();
    return plan;
}

std::vector<JobGroup> groups_of(std::span<const PendingJobs> pending) {
    std::vector<JobGroup> groups;
    groups.reserve(pending.size());
    for (const PendingJobs& jobs : pending) {
        groups.push_back({jobs.instances.size(), jobs.weight, jobs.memory});
    }
    return groups;
}

} // namespace kdtour::batch
