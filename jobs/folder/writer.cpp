#include "jobs/folder/writer.hpp"

#include "io/system/durable.hpp"
#include "jobs/folder/reserve.hpp"
#include "jobs/folder/stored_tours.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <utility>

namespace kdtour::batch {
namespace {

namespace fs = std::filesystem;

/// Up to this many tours are synced one by one. That costs more than a small job does, so of more
/// tours, copies go into one file, and that is synced.
constexpr std::ptrdiff_t most_single_syncs = 8;
constexpr std::size_t largest_copied_tour = std::size_t{64} << 10U;

constexpr std::size_t journal_reserve_bytes = std::size_t{1} << 20U;
constexpr std::string_view tours_reserve = "room-for-tours";
constexpr std::string_view journal_reserve = "room-for-journal";

std::string made_folder(std::string path) {
    std::error_code error;
    fs::create_directories(path, error);
    if (error) {
        throw std::system_error(error, path + ": cannot create the folder");
    }
    if (::access(path.c_str(), W_OK | X_OK) != 0) {
        throw_file_error(path, "write");
    }
    return path;
}

} // namespace

FolderWriter::FolderWriter(std::string folder, Shard shard, const LockWait& wait)
    : folder_(made_folder(std::move(folder))), shard_(shard), journal_(folder_, shard, wait),
      index_(folder_), temporaries_(path_in(folder_, temporaries_name(shard))) {
    for (const Shard other : index_.shards()) {
        // The lock proves that no run of another split is alive.
        if (std::error_code ignored;
            other == shard || (other.count != shard.count && is_locked())) {
            fs::remove_all(path_in(folder_, temporaries_name(other)), ignored);
        }
    }
    journal_.prepare();
    for (const std::string_view name : {tours_name, checkpoints_name, job_list_name, shards_name}) {
        made_folder(path_in(folder_, name));
    }
    made_folder(temporaries_);
    temporary_for(tours_name).write("trial");
    sync_folder(folder_);
    if (const std::string parent = path_in(folder_, ".."); ::access(parent.c_str(), R_OK) == 0) {
        sync_folder(parent);
    }
}

FolderWriter::~FolderWriter() {
    std::error_code ignored;
    fs::remove_all(temporaries_, ignored);
}

void FolderWriter::reserve(std::size_t tour_bytes) {
    reserve_space(path_in(temporaries_, tours_reserve), tour_bytes);
    reserve_space(path_in(temporaries_, journal_reserve), journal_reserve_bytes);
}

std::string FolderWriter::full_disk_message() const {
    const std::lock_guard lock(message_mutex_);
    return full_disk_message_;
}

void FolderWriter::write_or_use_reserve(std::string_view reserve,
                                        const std::function<void()>& write) {
    try {
        write();
        return;
    } catch (const std::system_error& error) {
        if (!is_out_of_space(error)) {
            throw;
        }
        const std::lock_guard lock(message_mutex_);
        if (!is_full_.exchange(true)) {
            full_disk_message_ = error.what();
        }
        ::unlink(path_in(temporaries_, reserve).c_str());
    }
    write();
}

TemporaryFile FolderWriter::temporary_for(std::string_view name) {
    return {path_in(temporaries_, std::to_string(temporaries_made_++)), path_in(folder_, name)};
}

void FolderWriter::write(std::string_view name, std::string_view bytes, bool sync) {
    TemporaryFile file = temporary_for(name);
    file.write(bytes);
    if (sync) {
        file.sync();
    }
    file.replace(file.label());
}

bool FolderWriter::write_unless_there(std::string_view name, std::string_view bytes) {
    TemporaryFile file = temporary_for(name);
    file.write(bytes);
    file.sync();
    const bool is_first = file.claim(file.label());
    sync_folder(fs::path(file.label()).parent_path());
    return is_first;
}

void FolderWriter::rename(std::string_view name, std::string_view new_name) {
    fs::rename(path_in(folder_, name), path_in(folder_, new_name));
}

void FolderWriter::remove(std::string_view name) {
    ::unlink(path_in(folder_, name).c_str());
}

bool FolderWriter::place_tour(std::string_view job, std::string_view text, bool is_precious) {
    const bool sync = is_precious || text.size() > largest_copied_tour;
    write_or_use_reserve(tours_reserve, [&] { write(tour_name(job), text, sync); });
    tours_changed_ = true;
    return sync;
}

void FolderWriter::keep_tour(std::string_view job, std::uint64_t tour) {
    const std::string from = path_in(folder_, tour_name(job));
    const std::string to = earlier_tour_name(job, tour);
    write_or_use_reserve(tours_reserve, [&] {
        made_folder(path_in(folder_, earlier_name));
        remove(to);
        if (::link(from.c_str(), path_in(folder_, to).c_str()) != 0 && errno != ENOENT) {
            write(to, Descriptor(from, O_RDONLY).read_all(), true);
        }
    });
    earlier_changed_ = true;
}

bool FolderWriter::sync_copies(std::span<const PendingEntry> entries) {
    std::string copies;
    for (const PendingEntry& entry : entries) {
        if (!entry.unsynced_tour.empty()) {
            (copies += tour_copy_separator) += entry.unsynced_tour;
        }
    }
    const Descriptor file(path_in(folder_, tour_copies_name(shard_)),
                          O_WRONLY | O_CREAT | O_APPEND);
    const off_t size = ::lseek(file.get(), 0, SEEK_END);
    try {
        file.write(copies);
        file.sync();
    } catch (const std::system_error& error) {
        if (!is_out_of_space(error) || ::ftruncate(file.get(), size) != 0) {
            throw;
        }
        return false;
    }
    if (!std::exchange(has_copies_, true)) {
        sync_folder(path_in(folder_, shards_name));
    }
    return true;
}

void FolderWriter::make_tours_durable(std::span<const PendingEntry> entries) {
    const auto is_unsynced = [](const PendingEntry& entry) { return !entry.unsynced_tour.empty(); };
    if (std::ranges::count_if(entries, is_unsynced) <= most_single_syncs || is_full() ||
        !sync_copies(entries)) {
        for (const PendingEntry& entry : entries) {
            if (is_unsynced(entry)) {
                Descriptor(path_in(folder_, tour_name(entry.job)), O_RDONLY).sync();
            }
        }
    }
    if (earlier_changed_.exchange(false)) {
        sync_folder(path_in(folder_, earlier_name));
        sync_folder(folder_);
    }
    if (tours_changed_.exchange(false)) {
        sync_folder(path_in(folder_, tours_name));
    }
}

void FolderWriter::commit(std::span<const PendingEntry> entries) {
    std::string lines;
    for (const PendingEntry& entry : entries) {
        lines += entry.line;
    }
    write_or_use_reserve(journal_reserve, [&] { make_tours_durable(entries); });
    write_or_use_reserve(journal_reserve, [&] { journal_.append(lines); });
    for (const PendingEntry& entry : entries) {
        if (entry.ends_checkpoint) {
            remove_checkpoint(entry.job);
        }
    }
}

void FolderWriter::save_certificate(std::string_view job, std::string_view text) {
    const std::string folder = made_folder(path_in(folder_, certificates_name));
    write(certificate_name(job), text, true);
    sync_folder(folder);
}

void FolderWriter::save_checkpoint(std::string_view job, std::string_view state,
                                   std::string_view tour) {
    write(checkpoint_state_name(job), state, true);
    write(checkpoint_tour_name(job), tour, true);
    sync_folder(path_in(folder_, checkpoints_name));
}

void FolderWriter::keep_checkpoint(std::string_view job, std::uint64_t settings) {
    made_folder(path_in(folder_, earlier_name));
    remove(checkpoint_tour_name(job));
    rename(checkpoint_state_name(job), earlier_state_name(job, settings));
}

void FolderWriter::bring_back_checkpoint(std::string_view job, std::uint64_t settings) {
    rename(earlier_state_name(job, settings), checkpoint_state_name(job));
}

void FolderWriter::remove_checkpoint(std::string_view job) {
    remove(checkpoint_tour_name(job));
    remove(checkpoint_state_name(job));
}

} // namespace kdtour::batch
