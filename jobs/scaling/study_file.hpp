#pragma once

#include "io/text/json.hpp"
#include "jobs/scaling/study.hpp"

// A folder keeps each study as scaling-N.jsonl. docs/scaling.md describes the format.

namespace kdtour::scaling {

/// It is complete in itself.
[[nodiscard]] Json measurement_json(const Study& study, const Measurement& each);

/// A line for each measurement.
[[nodiscard]] std::string study_json(const Study& study);

/// Makes `folder` if need be, and claims a name in it that no other study has, as an empty file.
/// Throws `std::system_error`.
[[nodiscard]] std::string claim_study_file(const std::string& folder);

/// The studies of a folder, oldest first. One that is damaged, or of a later format, adds a warning
/// instead.
[[nodiscard]] std::vector<Study> read_studies(const std::string& folder,
                                              std::vector<std::string>& warnings);

} // namespace kdtour::scaling
