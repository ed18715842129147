#pragma once

#include "engine/pool/job_pool.hpp"
#include "jobs/folder/layout.hpp"

#include <deque>
#include <unordered_map>

// The jobs that runs on a folder have planned, and the shard that each belongs to.
//
// The list is a series of numbered files that never change. A run reads them all, and adds one
// with whatever its own command changes. Of runs that race for a number one wins, and the others
// read its file and think again. Each file's jobs are dealt to the shards by themselves, so a later
// file moves no job, and shards agree on the split whenever they start.

namespace kdtour::batch {

/// One line of the list: the jobs of one input and one seed.
struct ListedJobs {
    std::string name; ///< the input's, in the folder
    std::uint64_t seed = 1;
    std::int64_t first_instance = 0; ///< from 1; 0 for a file of one
    std::int64_t count = 1;

    std::string file = {}; ///< as given
    std::string path = {}; ///< this and the following as in `ResumeInfo`
    std::uint64_t source = 0;
    std::uint64_t stamp = 0;
    std::uint64_t settings = 0;
    std::int64_t continuation = 0;

    double weight = 0;    ///< each job's expected cost; 0 leaves the jobs in their shards
    bool dropped = false; ///< `name` is a whole job's, which is not wanted any more
};

/// The content of one file of the list.
struct ListChange {
    std::vector<ListedJobs> lines;
    int first_shard = 0; ///< gets the heaviest job
};

/// What the list says of one job.
struct ListedJob {
    const ListedJobs* line = nullptr; ///< the latest that speaks of it
    double weight = 0;                ///< the one that it was dealt by
    int shard = 0;
};

class JobList {
public:
    /// Reads the list, and deals its jobs to that many shards.
    JobList(std::string folder, int shards);
    JobList(const JobList&) = delete;
    JobList& operator=(const JobList&) = delete;

    /// False for a folder that only 0.1.0 has written.
    [[nodiscard]] bool exists() const { return files_ > 0; }

    /// Dropped jobs are among them.
    [[nodiscard]] const std::unordered_map<std::string, ListedJob>& jobs() const { return jobs_; }
    [[nodiscard]] const ListedJob* find(const std::string& job) const;
    [[nodiscard]] bool is_dropped(const std::string& job) const;
    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

    /// The highest that any line has had.
    [[nodiscard]] std::int64_t last_continuation() const { return last_continuation_; }

    /// The file that a change would become, relative to the folder.
    [[nodiscard]] std::string next_name() const;

    /// Takes in the files that others have added.
    void read_new_files();

    /// Takes in a change as the next file, without writing anything.
    void apply(ListChange change);

private:
    void read_file(const std::string& path);

    std::string folder_;
    int shards_;
    std::int64_t files_ = 0;
    std::int64_t last_continuation_ = 0;
    std::deque<ListedJobs> lines_;
    std::unordered_map<std::string, ListedJob> jobs_;
    std::vector<std::string> warnings_;
};

/// The text of a list's file.
[[nodiscard]] std::string list_text(const ListChange& change);

/// Deals jobs to `shards` so that their weights are about even. Returns the shard of each group's
/// first job; its other jobs go to the following shards, round and round.
[[nodiscard]] std::vector<int> deal_to_shards(std::span<const JobGroup> groups, int shards);

} // namespace kdtour::batch
