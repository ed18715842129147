#include "jobs/folder/index.hpp"

#include "io/error.hpp"
#include "io/text/text.hpp"
#include "jobs/folder/line_file.hpp"

#include <nlohmann/json.hpp>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

namespace kdtour::batch {
namespace {

constexpr const char* journal_format_member = "kdtour_result_folder";

/// Throws `InputError` for the header of a later format.
bool is_journal_header(const std::string& path, std::string_view line) {
    const Json header = Json::parse(line, nullptr, false);
    const auto format = header.find(journal_format_member);
    if (format != header.end() && *format != folder_format) {
        throw InputError(path, 1,
                         "the result folder has format " +
                             excerpt(format->is_primitive() ? json_text(*format) : "?") +
                             ", which needs a later version of kdtour");
    }
    return format != header.end();
}

bool is_same_request(const ResumeInfo& a, const ResumeInfo& b) {
    return a.settings == b.settings && a.fingerprint == b.fingerprint;
}

} // namespace

std::string journal_header() {
    return json_text({{journal_format_member, folder_format}}) + "\n";
}

FolderIndex::FolderIndex(std::string folder, Records records) : folder_(std::move(folder)) {
    if (::access(folder_.c_str(), F_OK) == 0 || errno != ENOENT) {
        shards_ = shards_in(folder_);
    }
    for (const Shard shard : shards_) {
        read_journal(shard, records);
    }
}

void FolderIndex::read_journal(Shard shard, Records records) {
    const std::string path = path_in(folder_, journal_name(shard));
    const auto parse = [&](std::string_view line) -> std::optional<IndexedEntry> {
        if (records == Records::on_disk) {
            std::optional<ResumeInfo> resume = parse_resume_info(line);
            return resume ? std::optional(IndexedEntry{std::move(*resume), shard}) : std::nullopt;
        }
        std::optional<JournalEntry> entry = parse_entry(line);
        if (!entry) {
            return std::nullopt;
        }
        return IndexedEntry{entry->resume, shard, 0, 0,
                            std::make_unique<JournalEntry>(std::move(*entry))};
    };
    read_line_file(path, parse, [&](const FileLine& line, std::optional<IndexedEntry> entry) {
        if (entry) {
            entry->offset = line.offset;
            entry->size = line.text.size();
            add(std::move(*entry));
        } else if (!is_journal_header(path, line.text)) {
            warnings_.push_back(located(path, line.number, "a damaged record is passed over"));
        }
    });
}

void FolderIndex::add(IndexedEntry entry) {
    const auto [place, is_new] = jobs_.try_emplace(entry.resume.job);
    IndexedEntry& current = place->second;
    if (is_new || entry.resume.revision >= current.resume.revision) {
        std::swap(current, entry);
    }
    if (!entry.resume.is_solved() ||
        (current.resume.is_solved() && is_same_request(current.resume, entry.resume))) {
        return;
    }
    entry.whole.reset();
    std::vector<IndexedEntry>& others = replaced_[entry.resume.job];
    const auto same = std::ranges::find_if(others, [&](const IndexedEntry& other) {
        return is_same_request(other.resume, entry.resume);
    });
    if (same == others.end()) {
        others.push_back(std::move(entry));
    } else if (entry.resume.revision >= same->resume.revision) {
        *same = std::move(entry);
    }
}

const IndexedEntry* FolderIndex::find(const std::string& job) const {
    const auto found = jobs_.find(job);
    return found == jobs_.end() ? nullptr : &found->second;
}

std::span<const IndexedEntry> FolderIndex::replaced(const std::string& job) const {
    const auto found = replaced_.find(job);
    return found == replaced_.end() ? std::span<const IndexedEntry>() : found->second;
}

JournalEntry FolderIndex::entry(const IndexedEntry& indexed) const {
    const std::string path = path_in(folder_, journal_name(indexed.shard));
    std::optional<JournalEntry> entry =
        parse_entry(Descriptor(path, O_RDONLY).read_at(indexed.offset, indexed.size));
    if (!entry) {
        throw InputError(path, 0, "cannot read the record of " + excerpt(indexed.resume.job));
    }
    return std::move(*entry);
}

Record seen_from_outside(Record record, const std::string& folder) {
    if (record.tour_file) {
        record.tour_file = path_in(folder, *record.tour_file);
    }
    return record;
}

} // namespace kdtour::batch
