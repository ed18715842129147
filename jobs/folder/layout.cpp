#include "jobs/folder/layout.hpp"

#include "io/error.hpp"
#include "io/text/text.hpp"

#include <fmt/format.h>

#include <dirent.h>

#include <algorithm>
#include <filesystem>
#include <memory>

namespace kdtour::batch {
namespace {

std::optional<Shard> shard_of_journal(std::string_view name) {
    const std::size_t dash = name.find('-');
    const std::size_t of = name.find("-of-");
    const std::size_t dot = name.find('.');
    if (!(dash < of && of < dot && dot < name.size())) {
        return std::nullopt;
    }
    const auto number = [&](std::size_t begin, std::size_t end) {
        return static_cast<int>(parse_integer(name.substr(begin, end - begin)).value_or(0));
    };
    const Shard shard{number(dash + 1, of), number(of + 4, dot)};
    return journal_name(shard) == name ? std::optional(shard) : std::nullopt;
}

} // namespace

std::string path_in(std::string_view folder, std::string_view name) {
    return fmt::format("{}{}{}", folder, folder.ends_with('/') ? "" : "/", name);
}

std::string job_name(std::string_view input, std::int64_t instance, std::uint64_t seed) {
    return std::string(input) + (instance > 0 ? fmt::format("+{:06}", instance) : "") +
           (seed != 1 ? fmt::format("+seed{}", seed) : "");
}

std::string_view input_name_of(std::string_view job) {
    return job.substr(0, job.find('+'));
}

std::int64_t instance_of(std::string_view job) {
    job.remove_prefix(std::min(input_name_of(job).size() + 1, job.size()));
    return parse_integer(job.substr(0, job.find('+'))).value_or(0);
}

std::string journal_name(Shard shard) {
    return fmt::format("journal-{}-of-{}.jsonl", shard.index, shard.count);
}

std::string temporaries_name(Shard shard) {
    return fmt::format(".drafts-{}-of-{}", shard.index, shard.count);
}

std::string shard_state_name(Shard shard) {
    return fmt::format("{}/{}-of-{}.json", shards_name, shard.index, shard.count);
}

std::string tour_copies_name(Shard shard) {
    return fmt::format("{}/{}-of-{}.tours", shards_name, shard.index, shard.count);
}

std::string tour_name(std::string_view job) {
    return fmt::format("{}/{}.tour", tours_name, job);
}

std::string certificate_name(std::string_view job) {
    return fmt::format("{}/{}.cert", certificates_name, job);
}

std::string checkpoint_tour_name(std::string_view job) {
    return fmt::format("{}/{}.tour", checkpoints_name, job);
}

std::string checkpoint_state_name(std::string_view job) {
    return fmt::format("{}/{}.state", checkpoints_name, job);
}

std::string earlier_tour_name(std::string_view job, std::uint64_t digest) {
    return fmt::format("{}/{}.{:016x}.tour", earlier_name, job, digest);
}

std::string earlier_state_name(std::string_view job, std::uint64_t settings) {
    return fmt::format("{}/{}.{:016x}.state", earlier_name, job, settings);
}

std::vector<std::string> names_in(const std::string& folder) {
    std::vector<std::string> names;
    const std::unique_ptr<DIR, int (*)(DIR*)> listing(::opendir(folder.c_str()), ::closedir);
    while (const dirent* entry = listing ? ::readdir(listing.get()) : nullptr) {
        if (const std::string_view name = entry->d_name; name != "." && name != "..") {
            names.emplace_back(name);
        }
    }
    return names;
}

std::vector<Shard> shards_in(const std::string& folder) {
    std::vector<Shard> shards;
    std::error_code error;
    for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
        if (const auto shard = shard_of_journal(entry.path().filename().native())) {
            shards.push_back(*shard);
        }
    }
    if (error) {
        throw InputError(folder, 0, "cannot read: " + error.message());
    }
    std::ranges::sort(shards, {}, [](Shard shard) { return std::pair(shard.count, shard.index); });
    return shards;
}

} // namespace kdtour::batch
