#pragma once

#include "report/contents.hpp"

namespace kdtour::report {

/// Such as "46 of 60 solved, 2 failed, 0 running, 12 waiting".
[[nodiscard]] std::string counts_text(const batch::FolderStatus& status);

/// The folders' records, one to a line. Causes of failures, totals and scaling studies follow each
/// folder's table.
[[nodiscard]] std::string listing_text(std::span<const Folder> folders);

/// The scaling studies alone.
[[nodiscard]] std::string studies_text(std::span<const Folder> folders);

} // namespace kdtour::report
