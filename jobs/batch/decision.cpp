#include "jobs/batch/decision.hpp"

#include "jobs/folder/digest.hpp"

#include <algorithm>
#include <unistd.h>

namespace kdtour::batch {
namespace {

std::optional<Decision> reusable(const IndexedEntry& stored, const ResumeInfo& asked,
                                 const FolderContents& folder, const BatchOptions& options,
                                 std::string_view reason) {
    if (stored.resume.fingerprint == asked.fingerprint && answers(stored.resume, asked, options)) {
        if (std::optional<std::string> tour = folder.tours.text_of(stored.resume)) {
            return Decision{Action::skip, reason, &stored, std::move(*tour)};
        }
    }
    return std::nullopt;
}

std::string_view reason_to_redo(const ResumeInfo& stored, const ResumeInfo& asked) {
    if (stored.status == Status::failed) {
        return "it failed";
    }
    if (stored.fingerprint != asked.fingerprint) {
        return stored.settings != asked.settings ? "the options or the file have changed"
               : stored.stamp == asked.stamp     ? "this version reads the file differently"
                                                 : "the file has changed";
    }
    if (stored.settings != asked.settings) {
        return "the options have changed";
    }
    return !stored.is_solved()      ? "it was stopped before its first checkpoint"
           : stored.rejected_length ? "--overwrite replaces the tour that was kept"
                                    : "its tour file is missing or edited";
}

} // namespace

bool StoredCheckpoint::is_of(const ResumeInfo& asked) const {
    return header && header->fingerprint == asked.fingerprint &&
           header->settings == checkpoint_settings(asked);
}

FolderContents::FolderContents(const FolderIndex& folder) : index(folder), tours(folder) {
    for (const std::string_view place : {checkpoints_name, earlier_name}) {
        for (const std::string& name : names_in(path_in(folder.folder(), place))) {
            if (name.ends_with(".state")) {
                const std::string stem = name.substr(0, name.rfind('.'));
                state_files_.emplace(place == earlier_name ? stem.substr(0, stem.rfind('.')) : stem,
                                     path_in(place, name));
            }
        }
    }
}

std::vector<StoredCheckpoint> FolderContents::checkpoints_of(const std::string& job) const {
    std::vector<StoredCheckpoint> found;
    for (auto [file, end] = state_files_.equal_range(job); file != end; ++file) {
        const std::string path = path_in(index.folder(), file->second);
        found.push_back({path, file->second.starts_with(earlier_name), read_checkpoint(path)});
    }
    return found;
}

std::uint64_t checkpoint_settings(const ResumeInfo& asked) {
    return asked.continuation == 0
               ? asked.settings
               : digest("continue=" + std::to_string(asked.continuation), asked.settings);
}

bool answers(const ResumeInfo& stored, const ResumeInfo& asked, const BatchOptions& options) {
    if (options.certificates &&
        ::access(path_in(options.folder, certificate_name(asked.job)).c_str(), F_OK) != 0) {
        return false;
    }
    if (asked.continuation > 0) {
        return stored.is_solved() && (stored.continuation >= asked.continuation || stored.optimal);
    }
    return stored.is_solved() && stored.settings == asked.settings &&
           !(options.overwrite && stored.rejected_length);
}

bool is_unfinished_run(const ResumeInfo& stored, const ResumeInfo& asked) {
    return stored.status == Status::interrupted && stored.tour != 0 && !stored.rejected_length &&
           stored.settings == asked.settings && stored.continuation == asked.continuation;
}

Decision decide(const ResumeInfo& asked, const FolderContents& folder,
                const BatchOptions& options) {
    const IndexedEntry* current = folder.index.find(asked.job);
    if (current != nullptr) {
        if (auto found = reusable(*current, asked, folder, options, "it is solved")) {
            return std::move(*found);
        }
    }
    for (const IndexedEntry& replaced : folder.index.replaced(asked.job)) {
        if (auto found = reusable(replaced, asked, folder, options,
                                  "an earlier result for these options comes back")) {
            return std::move(*found);
        }
    }
    bool has_tour = false;
    for (const StoredCheckpoint& saved : folder.checkpoints_of(asked.job)) {
        if (saved.is_of(asked)) {
            return {Action::resume, "it has a checkpoint"};
        }
        has_tour = has_tour || (saved.header && saved.header->fingerprint == asked.fingerprint);
    }
    if (current != nullptr && current->resume.fingerprint == asked.fingerprint) {
        if (options.total_time && is_unfinished_run(current->resume, asked)) {
            return {Action::resume, "it has had a part of its time"};
        }
        has_tour = has_tour || current->resume.tour != 0;
    }
    if (asked.continuation > 0 && has_tour) {
        return {Action::go_on, "it goes on from its tour"};
    }
    return current == nullptr ? Decision{Action::solve, "it has no result"}
                              : Decision{Action::redo, reason_to_redo(current->resume, asked)};
}

} // namespace kdtour::batch
