#include "jobs/batch/names.hpp"

#include "base/parallel.hpp"
#include "io/error.hpp"
#include "io/text/text.hpp"
#include "jobs/folder/digest.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <set>
#include <unordered_map>
#include <unordered_set>

namespace kdtour::batch {
namespace {

namespace fs = std::filesystem;

/// The file's name without its endings, in characters that need no quoting in a shell.
std::string stem_of(const std::string& file) {
    constexpr std::size_t longest = 150; // leaves room for the rest of a name of 255 bytes
    fs::path name = fs::path(file).filename();
    if (lower_case(name.extension().native()) == ".gz") {
        name = name.stem();
    }
    const std::string text = name.stem();
    std::string stem;
    for (std::string_view rest = text; !rest.empty() && stem.size() < longest;) {
        const std::string_view bytes = take_character(rest).bytes;
        const char first = bytes.front();
        const bool kept = bytes.size() > 1 || is_letter(first) || is_digit(first) ||
                          (!stem.empty() && (first == '.' || first == '-'));
        stem += kept ? bytes : "_";
    }
    return stem.empty() ? "_" : stem;
}

/// Some file systems ignore letter case.
std::uint64_t name_key(std::string_view name) {
    return digest(lower_case(name));
}

/// A file's stem and the folders above it, `depth` parts in all.
std::string path_tail(const std::string& path, int depth) {
    std::string tail = depth > 0 ? lower_case(stem_of(path)) : "";
    std::size_t end = path.rfind('/');
    for (; depth > 1 && end != std::string::npos && end > 0; --depth) {
        const std::size_t begin = path.rfind('/', end - 1);
        tail += std::string_view(path).substr(begin + 1, end - begin - 1);
        end = begin;
    }
    return tail;
}

/// An input that the folder has jobs of.
struct KnownInput {
    std::string_view name;
    std::string path;
    std::uint64_t settings = 0;
    const ResumeInfo* with_tour = nullptr; ///< its first job that has one
    bool is_gone = false;                  ///< from `path`
};

/// What a moved input must share with a known one, besides the end of its path.
struct Likeness {
    int depth = 0; ///< as in `path_tail`
    bool by_content = false;
    bool by_settings = false;

    [[nodiscard]] std::uint64_t key(const std::string& path, std::uint64_t content,
                                    std::uint64_t settings) const {
        return digest(fmt::format("{} {} {}", by_content ? content : 0, by_settings ? settings : 0,
                                  path_tail(path, depth)));
    }
};

class Namer {
public:
    Namer(std::vector<NamedSource>& sources, const FolderIndex& index, const JobList& list,
          const Stop& stop)
        : sources_(sources), index_(index), list_(list), stop_(stop) {}

    void name_all() {
        name_by_path();
        if (std::ranges::all_of(sources_, [](const auto& each) { return !each.name.empty(); })) {
            return;
        }
        for (const NamedSource& source : sources_) {
            ++namesakes_[name_key(stem_of(source.file))];
        }
        find_unclaimed_inputs();
        if (!unclaimed_.empty()) {
            read_contents();
            name_moved(true);
            name_moved(false);
        }
        name_new();
    }

private:
    bool claim(NamedSource& source, std::string_view name) {
        if (claimed_.insert(name_key(name)).second) {
            source.name = name;
        }
        return !source.name.empty();
    }

    [[nodiscard]] bool is_remembered(const ResumeInfo& entry) const {
        return entry.tour != 0 || !list_.is_dropped(entry.job);
    }

    void name_by_path() {
        // Every shard must choose alike, so of several names for a path the least one counts.
        std::unordered_map<std::uint64_t, std::string_view> names;
        for (const auto& [job, listed] : list_.jobs()) {
            if (const ListedJobs& line = *listed.line; !line.dropped) {
                std::string_view& name = names.emplace(line.source, line.name).first->second;
                name = std::min<std::string_view>(name, line.name);
            }
        }
        const auto claim_known = [&] {
            for (NamedSource& source : sources_) {
                const auto known = names.find(source.identity);
                if (source.name.empty() && known != names.end()) {
                    claim(source, known->second);
                }
            }
        };
        claim_known();
        for (const auto& [job, indexed] : index_.jobs()) {
            if (is_remembered(indexed.resume)) {
                names.emplace(indexed.resume.source, input_name_of(job));
            }
        }
        claim_known();
    }

    void find_unclaimed_inputs() {
        const auto note = [&](std::string_view job, const std::string& path,
                              std::uint64_t settings) {
            const std::string_view name = input_name_of(job);
            if (claimed_.contains(name_key(name))) {
                return static_cast<KnownInput*>(nullptr);
            }
            return &unclaimed_.try_emplace(name, KnownInput{name, path, settings}).first->second;
        };
        for (const auto& [job, listed] : list_.jobs()) {
            if (!listed.line->dropped) {
                note(job, listed.line->path, listed.line->settings);
            }
        }
        for (const auto& [job, indexed] : index_.jobs()) {
            const ResumeInfo& entry = indexed.resume;
            KnownInput* known =
                is_remembered(entry) ? note(job, entry.path, entry.settings) : nullptr;
            if (known != nullptr && known->with_tour == nullptr && entry.tour != 0) {
                known->with_tour = &entry;
            }
        }
        for (auto& [name, known] : unclaimed_) {
            known.is_gone = ::access(known.path.c_str(), F_OK) != 0;
        }
    }

    /// Loads the sources that could be a known input. Of a file of many, it takes the instances
    /// that the known ones are recognised by.
    void read_contents() {
        constexpr std::size_t most_instances = 4;
        std::set<std::int64_t> instances;
        std::unordered_set<std::string> stems;
        bool any_is_gone = false;
        for (const auto& [name, known] : unclaimed_) {
            if (known.with_tour != nullptr) {
                if (instances.size() < most_instances) {
                    instances.insert(instance_of(known.with_tour->job));
                }
                stems.insert(path_tail(known.path, 1));
                any_is_gone = any_is_gone || known.is_gone;
            }
        }
        instances.erase(0);
        contents_.resize(sources_.size());
        parallel_each(sources_.size(), [&](std::size_t i) {
            const NamedSource& source = sources_[i];
            if (source.name.empty() && (any_is_gone || stems.contains(path_tail(source.path, 1)))) {
                for (const std::int64_t instance :
                     source.size.holds_many ? instances : std::set<std::int64_t>{0}) {
                    read_content(source, instance, contents_[i]);
                }
            }
        });
    }

    void read_content(const NamedSource& source, std::int64_t instance,
                      std::vector<std::uint64_t>& contents) const {
        ReadOptions options = source.asked->settings.read;
        options.instance = instance > 0 ? instance : options.instance;
        try {
            contents.push_back(read_input(source.file, options, stop_).fingerprint + instance);
        } catch (const ReadStopped&) {
            throw;
        } catch (const std::exception&) { // its job reports the cause
        }
    }

    /// Of known inputs that are alike, the one whose path ends most like the source's is chosen.
    void name_moved(bool by_content) {
        constexpr int most_depth = 6;
        for (int depth = most_depth; depth >= (by_content ? 0 : 1); --depth) {
            name_alike({depth, by_content, true});
            name_alike({depth, by_content, false});
        }
    }

    /// An input that is still in its place is taken only for its copy of the same name. One
    /// without a tour, or one that 0.1.0 may have misread, has no content to be known by.
    [[nodiscard]] bool may_have_moved(const KnownInput& known, Likeness likeness) const {
        if (!likeness.by_content) {
            return known.is_gone &&
                   (known.with_tour == nullptr || known.with_tour->reading < current_reading);
        }
        if (known.with_tour == nullptr || known.is_gone) {
            return known.with_tour != nullptr;
        }
        const auto namesakes = namesakes_.find(name_key(stem_of(known.path)));
        return likeness.depth > 0 && namesakes != namesakes_.end() &&
               (likeness.by_settings || namesakes->second == 1);
    }

    void name_alike(Likeness likeness) {
        std::multimap<std::uint64_t, std::string_view> names;
        for (const auto& [name, known] : unclaimed_) {
            if (may_have_moved(known, likeness)) {
                const ResumeInfo* entry = known.with_tour;
                const std::uint64_t content =
                    entry != nullptr ? entry->fingerprint + instance_of(entry->job) : 0;
                names.emplace(likeness.key(known.path, content, known.settings), name);
            }
        }
        const std::vector<std::uint64_t> any_content{0};
        for (std::size_t i = 0; i < sources_.size() && !names.empty(); ++i) {
            NamedSource& source = sources_[i];
            for (const std::uint64_t content : likeness.by_content ? contents_[i] : any_content) {
                const std::uint64_t key = likeness.key(source.path, content, source.settings);
                if (const auto found = names.lower_bound(key);
                    source.name.empty() && found != names.end() && found->first == key) {
                    claim(source, found->second);
                    unclaimed_.erase(found->second);
                    names.erase(found);
                }
            }
        }
    }

    void name_new() {
        for (const auto& [name, known] : unclaimed_) {
            claimed_.insert(name_key(name));
        }
        for (NamedSource& source : sources_) {
            if (!source.name.empty()) {
                continue;
            }
            const std::string stem = stem_of(source.file);
            if (namesakes_[name_key(stem)] == 1 && claim(source, stem)) {
                continue;
            }
            for (std::uint64_t mark = source.identity >> 16U; source.name.empty(); ++mark) {
                claim(source, fmt::format("{}@{:012x}", stem, mark));
            }
        }
    }

    std::vector<NamedSource>& sources_;
    const FolderIndex& index_;
    const JobList& list_;
    const Stop& stop_;
    std::unordered_set<std::uint64_t> claimed_;
    std::unordered_map<std::uint64_t, int> namesakes_;
    std::map<std::string_view, KnownInput> unclaimed_;
    std::vector<std::vector<std::uint64_t>> contents_; ///< by source
};

} // namespace

void name_sources(std::vector<NamedSource>& sources, const FolderIndex& index, const JobList& list,
                  const Stop& stop) {
    for (NamedSource& source : sources) {
        source.name.clear();
    }
    Namer(sources, index, list, stop).name_all();
}

} // namespace kdtour::batch
