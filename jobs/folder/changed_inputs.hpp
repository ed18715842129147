#pragma once

#include "jobs/folder/index.hpp"

#include <unordered_set>

namespace kdtour::batch {

/// `ResumeInfo::stamp` of a file as it is now; 0 for a missing one.
[[nodiscard]] std::uint64_t stamp_of(const std::string& file);

/// The solved entries whose file now holds another instance, or none. It reads only the files that
/// have been touched. One that is gone, or that this user may not read, counts as unchanged.
[[nodiscard]] std::unordered_set<const IndexedEntry*> with_changed_input(const FolderIndex& index);

} // namespace kdtour::batch
