#include "jobs/folder/changed_inputs.hpp"

#include "base/parallel.hpp"
#include "io/error.hpp"
#include "jobs/folder/digest.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>

namespace kdtour::batch {
namespace {

using Entries = std::vector<const IndexedEntry*>;

/// Of each instance in the file, in order; 0 for one that cannot be read.
std::vector<std::uint64_t> fingerprints_in(const std::string& file, const ReadOptions& options,
                                           std::int64_t most) {
    std::vector<std::uint64_t> fingerprints;
    try {
        for (InputStream stream(file, options); std::ssize(fingerprints) < most;) {
            try {
                const std::optional<LoadedProblem> input = stream.next();
                fingerprints.push_back(input ? input->fingerprint : 0);
            } catch (const InputError&) {
                fingerprints.push_back(0);
            }
        }
    } catch (const InputError&) { // it holds none
    }
    fingerprints.resize(most);
    return fingerprints;
}

/// The entries are of one file, which they have read with the same options.
void keep_only_changed(Entries& entries, const FolderIndex& index) {
    const std::string& file = entries.front()->resume.path;
    const std::uint64_t stamp = stamp_of(file);
    std::erase_if(entries, [&](const auto* entry) { return entry->resume.stamp == stamp; });
    if (std::error_code ignored; entries.empty() || ::access(file.c_str(), R_OK) != 0 ||
                                 !std::filesystem::is_regular_file(file, ignored)) {
        entries.clear();
        return;
    }
    const auto place_of = [](const IndexedEntry* entry) {
        return std::max<std::int64_t>(1, instance_of(entry->resume.job));
    };
    const std::vector<std::uint64_t> fingerprints =
        fingerprints_in(file, index.entry(*entries.front()).record.read_options(),
                        place_of(std::ranges::max(entries, {}, place_of)));
    std::erase_if(entries, [&](const IndexedEntry* entry) {
        return fingerprints[place_of(entry) - 1] == entry->resume.fingerprint;
    });
}

} // namespace

std::uint64_t stamp_of(const std::string& file) {
    struct stat status {};
    if (::stat(file.c_str(), &status) != 0) {
        return 0;
    }
    return digest(fmt::format("{} {}.{} {}.{}", status.st_size, status.st_mtim.tv_sec,
                              status.st_mtim.tv_nsec, status.st_ctim.tv_sec,
                              status.st_ctim.tv_nsec));
}

std::unordered_set<const IndexedEntry*> with_changed_input(const FolderIndex& index) {
    std::vector<Entries> inputs; // The jobs of one input are neighbours by name.
    for (const auto& [job, entry] : index.jobs()) {
        if (!entry.resume.is_solved()) {
            continue;
        }
        const ResumeInfo* last = inputs.empty() ? nullptr : &inputs.back().back()->resume;
        if (last == nullptr || last->path != entry.resume.path ||
            last->settings != entry.resume.settings) {
            inputs.emplace_back();
        }
        inputs.back().push_back(&entry);
    }
    parallel_each(inputs.size(), [&](std::size_t i) { keep_only_changed(inputs[i], index); });
    std::unordered_set<const IndexedEntry*> changed;
    for (const Entries& entries : inputs) {
        changed.insert(entries.begin(), entries.end());
    }
    return changed;
}

} // namespace kdtour::batch
