#pragma once

#include "io/system/temporary_file.hpp"
#include "jobs/folder/index.hpp"
#include "jobs/folder/journal.hpp"

#include <atomic>
#include <mutex>

namespace kdtour::batch {

/// What is left to do for a job once its tour is in place.
struct PendingEntry {
    std::string job;
    std::string line;          ///< for the journal; may be empty
    std::string unsynced_tour; ///< the tour's text, if its file is not on the disk yet
    bool ends_checkpoint = false;
};

/// A result folder, open for one shard to write to. Failures throw `std::system_error`.
///
/// A file is written in the shard's own temporary folder and renamed into place. A tour is on the
/// disk before the journal speaks of it. Only this shard's files are ever synced, so that other
/// programs' writes and errors do not touch it.
class FolderWriter {
public:
    /// Creates or repairs the folder, locks it, and proves that it can be written. May also throw
    /// `InputError`.
    FolderWriter(std::string folder, Shard shard, const LockWait& wait = {});
    FolderWriter(const FolderWriter&) = delete;
    FolderWriter& operator=(const FolderWriter&) = delete;
    ~FolderWriter();

    [[nodiscard]] const std::string& folder() const { return folder_; }
    [[nodiscard]] bool is_locked() const { return journal_.is_locked(); }

    /// What the folder held when it was opened.
    [[nodiscard]] const FolderIndex& index() const { return index_; }

    /// Sets disk space aside, for tours of that many bytes and for their entries. It is given up
    /// when a tour or an entry finds the disk full, which sets `full_disk_message`.
    void reserve(std::size_t tour_bytes);
    [[nodiscard]] bool is_full() const { return is_full_; }
    [[nodiscard]] std::string full_disk_message() const;

    /// Makes the entries and their tours durable, with a few syncs for all. For one thread at a
    /// time; the rest of the class is for any thread.
    void commit(std::span<const PendingEntry> entries);

    /// Replaces a job's tour file. Returns whether it is on the disk, which it is if it is large or
    /// `is_precious`. Otherwise its text must go to `commit`.
    [[nodiscard]] bool place_tour(std::string_view job, std::string_view text, bool is_precious);

    /// Keeps the job's tour file, which has this digest, among the earlier ones.
    void keep_tour(std::string_view job, std::uint64_t tour);

    void save_certificate(std::string_view job, std::string_view text);

    /// Durably replaces a job's checkpoint.
    void save_checkpoint(std::string_view job, std::string_view state, std::string_view tour);

    /// Moves a job's checkpoint, which is of these settings, to the earlier ones, or back.
    void keep_checkpoint(std::string_view job, std::uint64_t settings);
    void bring_back_checkpoint(std::string_view job, std::uint64_t settings);
    void remove_checkpoint(std::string_view job);

    // These take names relative to the folder.
    void write(std::string_view name, std::string_view bytes, bool sync);
    [[nodiscard]] bool write_unless_there(std::string_view name, std::string_view bytes);
    [[nodiscard]] TemporaryFile temporary_for(std::string_view name);
    void rename(std::string_view name, std::string_view new_name);
    void remove(std::string_view name);

private:
    [[nodiscard]] bool sync_copies(std::span<const PendingEntry> entries); ///< false without room
    void make_tours_durable(std::span<const PendingEntry> entries);
    void write_or_use_reserve(std::string_view reserve, const std::function<void()>& write);

    std::string folder_;
    Shard shard_;
    Journal journal_;
    FolderIndex index_;
    std::string temporaries_;
    std::atomic<std::uint64_t> temporaries_made_ = 0;
    std::atomic<bool> tours_changed_ = false;
    std::atomic<bool> earlier_changed_ = false;
    bool has_copies_ = false;

    std::atomic<bool> is_full_ = false;
    mutable std::mutex message_mutex_;
    std::string full_disk_message_;
};

} // namespace kdtour::batch
