#pragma once

#include "jobs/folder/entry.hpp"
#include "jobs/folder/layout.hpp"

#include <memory>
#include <span>
#include <unordered_map>

namespace kdtour::batch {

/// The first line of every journal, with its line end.
[[nodiscard]] std::string journal_header();

/// The part of an entry that stays in memory, and where the rest lies.
struct IndexedEntry {
    ResumeInfo resume;
    Shard shard;
    std::size_t offset = 0;
    std::size_t size = 0;
    std::unique_ptr<JournalEntry> whole = {}; ///< only in an index that keeps its records
};

/// What the journals of a folder said at one moment.
class FolderIndex {
public:
    /// Where records and traces stay. A caller that will want them all saves reading them twice.
    enum class Records { on_disk, in_memory };

    /// A last line without its end is passed over in silence: it was never reported. A folder that
    /// does not exist is empty. Throws if a journal is unreadable or of a later format.
    explicit FolderIndex(std::string folder, Records records = Records::on_disk);

    [[nodiscard]] const std::string& folder() const { return folder_; }
    [[nodiscard]] const std::vector<Shard>& shards() const { return shards_; }
    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

    /// Each job's current entry.
    [[nodiscard]] const std::map<std::string, IndexedEntry>& jobs() const { return jobs_; }
    [[nodiscard]] const IndexedEntry* find(const std::string& job) const;

    /// The job's results that later entries have replaced: the last for each instance and options.
    [[nodiscard]] std::span<const IndexedEntry> replaced(const std::string& job) const;

    [[nodiscard]] JournalEntry entry(const IndexedEntry& indexed) const;

private:
    void read_journal(Shard shard, Records records);
    void add(IndexedEntry entry);

    std::string folder_;
    std::vector<Shard> shards_;
    std::map<std::string, IndexedEntry> jobs_;
    std::unordered_map<std::string, std::vector<IndexedEntry>> replaced_;
    std::vector<std::string> warnings_;
};

/// `record` with a `tour_file` that starts with `folder`.
[[nodiscard]] Record seen_from_outside(Record record, const std::string& folder);

} // namespace kdtour::batch
