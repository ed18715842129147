#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// Where things lie in a result folder. docs/result-folder.md describes the format.

namespace kdtour::batch {

inline constexpr int folder_format = 1;

/// One of `count` processes that share a batch.
struct Shard {
    int index = 0;
    int count = 1;

    friend bool operator==(const Shard&, const Shard&) = default;
};

/// `folder` and `name` with one slash between them.
[[nodiscard]] std::string path_in(std::string_view folder, std::string_view name);

/// Such as "berlin52", "berlin52+seed7" or "tsp100+000042". `instance` counts from 1, and is 0 for
/// a file of one.
[[nodiscard]] std::string job_name(std::string_view input, std::int64_t instance,
                                   std::uint64_t seed);

// The parts of a job's name.
[[nodiscard]] std::string_view input_name_of(std::string_view job);
[[nodiscard]] std::int64_t instance_of(std::string_view job);

// These names are relative to the folder.
inline constexpr std::string_view inputs_name = "inputs";
inline constexpr std::string_view tours_name = "tours";
inline constexpr std::string_view checkpoints_name = "checkpoints";
inline constexpr std::string_view certificates_name = "certificates";
inline constexpr std::string_view earlier_name = "earlier";
inline constexpr std::string_view job_list_name = "jobs";
inline constexpr std::string_view command_name = "jobs/command";
inline constexpr std::string_view shards_name = "shards";
[[nodiscard]] std::string journal_name(Shard shard);
[[nodiscard]] std::string temporaries_name(Shard shard);
[[nodiscard]] std::string shard_state_name(Shard shard);
[[nodiscard]] std::string tour_copies_name(Shard shard);
[[nodiscard]] std::string tour_name(std::string_view job);
[[nodiscard]] std::string certificate_name(std::string_view job);
[[nodiscard]] std::string checkpoint_tour_name(std::string_view job);
[[nodiscard]] std::string checkpoint_state_name(std::string_view job);
[[nodiscard]] std::string earlier_tour_name(std::string_view job, std::uint64_t digest);
[[nodiscard]] std::string earlier_state_name(std::string_view job, std::uint64_t settings);

/// The names in a folder, in no order. None if it cannot be read.
[[nodiscard]] std::vector<std::string> names_in(const std::string& folder);

/// The shards that have a journal in `folder`, in order. Throws `InputError` if it is unreadable.
[[nodiscard]] std::vector<Shard> shards_in(const std::string& folder);

} // namespace kdtour::batch
