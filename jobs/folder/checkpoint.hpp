#pragma once

#include "engine/solve.hpp"
#include "jobs/folder/trace.hpp"
#include "jobs/record.hpp"

namespace kdtour::batch {

/// How far a job had come.
struct Checkpoint {
    std::uint64_t fingerprint = 0; ///< these three as in `ResumeInfo`
    std::uint64_t settings = 0;
    double charged_seconds = 0;
    double seconds = 0;    ///< spent so far, in all runs
    double time_limit = 0; ///< counting those; 0 for none
    std::vector<TracePoint> trace = {};
    int continued = 0;          ///< as in `Record`
    double earlier_seconds = 0; ///< those of `seconds` that came before the latest `--continue`
    double earlier_charged_seconds = 0;      ///< as in `ResumeInfo`
    std::optional<double> cpu_seconds = 0.0; ///< unknown if an earlier run did not count them
    std::optional<std::string> started = {}; ///< as in `Record`
};

/// The content of a state file. `record` is the job's, should it get no further.
[[nodiscard]] std::string checkpoint_bytes(const Checkpoint& checkpoint, const SearchState& state,
                                           const Record& record);

/// Nothing if the file is missing, damaged or of another format. The tours are read and checked
/// only if `state` is given. A position that another version of kdtour wrote is left out.
[[nodiscard]] std::optional<Checkpoint> read_checkpoint(const std::string& path,
                                                        SearchState* state = nullptr);

/// The record in a state file, if it has one. Before 0.3.0 none had.
[[nodiscard]] std::optional<Record> read_checkpoint_record(const std::string& path);

} // namespace kdtour::batch
