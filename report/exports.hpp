#pragma once

#include "report/contents.hpp"
#include "report/rows.hpp"

// What result folders hold, as rows for other programs. docs/reports.md has the columns.

namespace kdtour::report {

/// A row for each job.
[[nodiscard]] std::string record_rows(std::span<const Folder> folders, RowForm form);

/// A row for each instance and folder.
[[nodiscard]] std::string summary_rows(std::span<const Folder> folders, RowForm form);

/// A row for each pair of folders.
[[nodiscard]] std::string pairing_rows(std::span<const Folder> folders, RowForm form);

/// A row for each point of each run's curve.
[[nodiscard]] std::string trace_rows(std::span<const Folder> folders, RowForm form);

/// A row for each measurement of each scaling study.
[[nodiscard]] std::string study_rows(std::span<const Folder> folders, RowForm form);

} // namespace kdtour::report
