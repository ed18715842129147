#pragma once

#include "base/message.hpp"
#include "exact/exact.hpp"
#include "jobs/record.hpp"

namespace kdtour {

struct Solution {
    Route route;   ///< verified against the input
    Record record; ///< complete but for `tour_file`
    std::vector<Phase> phases;
    std::vector<Message> warnings; ///< about the settings; the input has its own
};

/// Solves on the current oneTBB arena. `control` speaks the engine's terms (see
/// engine/model/route.hpp), and its `start` should be a moment before the input was read.
/// `settings.initial_tours` are read unless `control` brings a tour. Throws what `solve` and
/// `initial_state` throw. The record's CPU time is that of the current `CpuMeter`, if there is one.
[[nodiscard]] Solution solve_input(const LoadedProblem& input, const Settings& settings,
                                   Control control, exact::Request proof = {});

/// Such as "2026-03-01T22:15:07.250+00:00".
[[nodiscard]] std::string calendar_text(Clock::time_point moment);

/// What the input and the settings say of a job. `input` is null if the file was not read.
[[nodiscard]] Record record_of(const std::string& file, const LoadedProblem* input,
                               const Settings& settings);

/// The same with this machine, its threads and the start.
[[nodiscard]] Record record_begun_at(const std::string& file, const LoadedProblem* input,
                                     const Settings& settings, Clock::time_point start);

/// The record of a job that gave no tour: it failed, or was interrupted while it was being read.
/// `input` is null if the file was not read.
[[nodiscard]] Record unsolved_record(const std::string& file, const LoadedProblem* input,
                                     const Settings& settings, const std::exception& cause,
                                     Clock::time_point start);

} // namespace kdtour
