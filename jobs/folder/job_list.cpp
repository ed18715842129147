#include "jobs/folder/job_list.hpp"

#include "io/error.hpp"
#include "io/text/json.hpp"
#include "io/text/text.hpp"
#include "jobs/folder/digest.hpp"
#include "jobs/folder/line_file.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <unistd.h>

#include <numeric>
#include <set>

namespace kdtour::batch {
namespace {

Json listed_json(const ListedJobs& jobs) {
    if (jobs.dropped) {
        return {{"dropped", jobs.name}};
    }
    Json object = json_object(12);
    object["name"] = jobs.name;
    object["seed"] = jobs.seed;
    if (jobs.first_instance > 0) {
        object["first_instance"] = jobs.first_instance;
        object["count"] = jobs.count;
    }
    object["file"] = jobs.file;
    object["path"] = jobs.path;
    object["source"] = digest_text(jobs.source);
    object["stamp"] = digest_text(jobs.stamp);
    object["settings"] = digest_text(jobs.settings);
    if (jobs.continuation > 0) {
        object["continuation"] = jobs.continuation;
    }
    if (jobs.weight > 0) {
        object["weight"] = jobs.weight;
    }
    return object;
}

std::optional<ListedJobs> parse_listed(std::string_view line) {
    return read_checked(line, [](StoredJson object) {
        if (const std::optional<StoredJson> dropped = object.find("dropped")) {
            return ListedJobs{.name = dropped->as<std::string>(), .dropped = true};
        }
        return ListedJobs{object["name"].as<std::string>(),
                          object["seed"].as<std::uint64_t>(),
                          object.value_or("first_instance", std::int64_t{0}),
                          object.value_or("count", std::int64_t{1}),
                          object["file"].as<std::string>(),
                          object["path"].as<std::string>(),
                          digest_in(object, "source"),
                          digest_in(object, "stamp"),
                          digest_in(object, "settings"),
                          object.value_or("continuation", std::int64_t{0}),
                          object.value_or("weight", 0.0)};
    });
}

/// Nothing unless `line` is the header of a list's file.
std::optional<int> first_shard_in(std::string_view line) {
    return read_checked(
        line, [](StoredJson header) { return std::max(0, header["first_shard"].as<int>()); });
}

} // namespace

std::string list_text(const ListChange& change) {
    constexpr std::size_t lines_in_task = 256;
    std::vector<std::string> parts(change.lines.size() / lines_in_task + 1);
    parallel_blocks(change.lines.size(), lines_in_task, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            parts[begin / lines_in_task] +=
                with_checksum(json_text(listed_json(change.lines[i]))) + "\n";
        }
    });
    const Json header{{"kdtour_job_list", folder_format}, {"first_shard", change.first_shard}};
    return std::accumulate(parts.begin(), parts.end(), with_checksum(json_text(header)) + "\n");
}

JobList::JobList(std::string folder, int shards) : folder_(std::move(folder)), shards_(shards) {
    read_new_files();
}

const ListedJob* JobList::find(const std::string& job) const {
    const auto found = jobs_.find(job);
    return found == jobs_.end() ? nullptr : &found->second;
}

bool JobList::is_dropped(const std::string& job) const {
    const ListedJob* listed = find(job);
    return listed != nullptr && listed->line->dropped;
}

std::string JobList::next_name() const {
    return fmt::format("{}/{:06}.jsonl", job_list_name, files_ + 1);
}

void JobList::read_new_files() {
    // The folder's listing bridges a file that was removed, but may lag on a network file system.
    std::int64_t last = 0;
    for (const std::string& name : names_in(path_in(folder_, job_list_name))) {
        if (name.size() == std::string_view("000001.jsonl").size() && name.ends_with(".jsonl")) {
            last = std::max(last, parse_integer(name.substr(0, name.find('.'))).value_or(0));
        }
    }
    for (;;) {
        const std::string path = path_in(folder_, next_name());
        if (::access(path.c_str(), F_OK) == 0) {
            read_file(path);
        } else if (files_ < last) {
            ++files_;
        } else {
            return;
        }
    }
}

void JobList::read_file(const std::string& path) {
    ListChange change;
    read_line_file(path, parse_listed, [&](const FileLine& line, std::optional<ListedJobs> jobs) {
        if (jobs) {
            change.lines.push_back(std::move(*jobs));
        } else if (const std::optional<int> shard = first_shard_in(line.text)) {
            change.first_shard = *shard;
        } else {
            warnings_.push_back(located(path, line.number, "a damaged line is passed over"));
        }
    });
    apply(std::move(change));
}

std::vector<int> deal_to_shards(std::span<const JobGroup> groups, int shards) {
    std::vector<double> loads(shards);
    std::set<std::pair<double, int>> by_load;
    for (int shard = 0; shard < shards; ++shard) {
        by_load.emplace(0, shard);
    }
    std::vector<int> first(groups.size());
    for (const std::size_t group : heaviest_first(groups)) {
        first[group] = by_load.begin()->second;
        // Whole rounds weigh the same on every shard.
        for (std::size_t job = 0; job < groups[group].count % shards; ++job) {
            const auto shard = static_cast<int>((first[group] + job) % shards);
            by_load.erase({loads[shard], shard});
            by_load.emplace(loads[shard] += groups[group].weight, shard);
        }
    }
    return first;
}

void JobList::apply(ListChange change) {
    std::vector<JobGroup> groups;
    groups.reserve(change.lines.size());
    for (const ListedJobs& line : change.lines) {
        groups.push_back({line.weight > 0 ? static_cast<std::size_t>(line.count) : 0, line.weight});
    }
    const std::vector<int> first =
        shards_ > 1 ? deal_to_shards(groups, shards_) : std::vector<int>(groups.size());
    jobs_.reserve(groups.size());
    for (std::size_t i = 0; i < groups.size(); ++i) {
        const ListedJobs& line = lines_.emplace_back(std::move(change.lines[i]));
        last_continuation_ = std::max(last_continuation_, line.continuation);
        for (std::int64_t job = 0; job < line.count; ++job) {
            ListedJob& listed = jobs_[job_name(line.name, line.first_instance + job, line.seed)];
            listed.line = &line;
            if (line.weight > 0) {
                listed.weight = line.weight;
                listed.shard = static_cast<int>((job + first[i] + change.first_shard) % shards_);
            }
        }
    }
    ++files_;
}

} // namespace kdtour::batch
