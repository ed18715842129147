#pragma once

#include "jobs/settings.hpp"

namespace kdtour::batch {

/// How to solve a file. Many files share one.
struct SourceSettings {
    Settings settings;
    std::vector<std::uint64_t> seeds; ///< each replaces the seed of `settings` in turn
    std::string row;                  ///< what a manifest's row sets, but for seeds
};

/// One file of a batch.
struct Source {
    std::string file; ///< as given
    std::shared_ptr<const SourceSettings> asked;
};

/// The files that `inputs` stand for, each folder's in the order of their paths. A folder is
/// searched for names that match one of `globs` or, without any, for TSPLIB's endings. A glob with
/// a slash is matched against the path inside the folder. Hidden entries and `out_dir` are left
/// out. Throws `InputError` for a folder that cannot be read or holds no such file.
[[nodiscard]] std::vector<std::string> find_files(const std::vector<std::string>& inputs,
                                                  const std::vector<std::string>& globs,
                                                  const std::string& out_dir);

/// The same for tours, which end in .tour, .sol or .cyc.
[[nodiscard]] std::vector<std::string> find_tour_files(const std::vector<std::string>& inputs,
                                                       const std::string& out_dir);

/// The rows of a CSV file, whose cells replace what `defaults` says. Throws `InputError`.
[[nodiscard]] std::vector<Source> read_manifest(const std::string& file,
                                                const SourceSettings& defaults, const Stop& stop,
                                                std::vector<std::string>& warnings);

} // namespace kdtour::batch
