#pragma once

#include "jobs/folder/trace.hpp"
#include "jobs/record.hpp"

namespace kdtour::batch {

/// Rises when a version of kdtour reads some files differently, so that the inputs of earlier
/// results are read once more. 0.1.0 is 1.
inline constexpr int current_reading = 2;

/// What a later run needs to tell whether a job is done: a journal's member `ledger`. Digests are 0
/// where there is none.
struct ResumeInfo {
    std::string job;
    std::string path;          ///< the input's, absolute
    std::uint64_t source = 0;  ///< digest of what sets the input apart from others of its name
    std::int64_t revision = 1; ///< of a job's entries in all journals, the highest counts
    Status status = Status::interrupted;
    std::uint64_t stamp = 0;       ///< digest of the input file's size and times
    std::uint64_t fingerprint = 0; ///< `LoadedProblem::fingerprint`
    std::uint64_t settings = 0;    ///< digest of the options that were asked for
    std::uint64_t tour = 0;        ///< digest of the tour file
    double charged_seconds = 0;    ///< against the batch's total time

    /// Set if the options that were asked for gave this longer tour, so that an earlier one was
    /// kept, and with it its record if it had one.
    std::optional<Length> rejected_length = {};

    int reading = current_reading;
    std::int64_t continuation = 0; ///< which of the folder's `--continue` commands made it, from 1
    double earlier_charged_seconds = 0;    ///< before that one
    bool optimal = false;                  ///< as in the record
    std::optional<double> proven_gap = {}; ///< its `bound_gap_percent`

    [[nodiscard]] bool is_solved() const { return status == Status::solved; }
};

/// One line of a journal.
struct JournalEntry {
    Record record; ///< its `tour_file` is relative to the folder
    ResumeInfo resume;
    std::vector<TracePoint> trace;
};

/// With its line end.
[[nodiscard]] std::string entry_line(const JournalEntry& entry);

// These take a line without its end, and give nothing for a damaged one.
[[nodiscard]] std::optional<JournalEntry> parse_entry(std::string_view line);
[[nodiscard]] std::optional<ResumeInfo> parse_resume_info(std::string_view line);

} // namespace kdtour::batch
