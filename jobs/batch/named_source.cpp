#include "jobs/batch/named_source.hpp"

#include "base/parallel.hpp"
#include "io/error.hpp"
#include "jobs/folder/changed_inputs.hpp"
#include "jobs/folder/digest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <unordered_map>

namespace kdtour::batch {
namespace {

namespace fs = std::filesystem;

void add_seeds(Source& source, const SourceSettings& other) {
    if (source.asked->seeds != other.seeds) {
        auto joined = std::make_shared<SourceSettings>(*source.asked);
        joined->seeds.clear();
        std::ranges::set_union(source.asked->seeds, other.seeds, std::back_inserter(joined->seeds));
        source.asked = std::move(joined);
    }
}

/// A source is known by its path. Only where a manifest gives one path several rows do their
/// options count too, so that editing a file's only row redoes its job and makes no second one.
std::vector<NamedSource> distinct_sources(std::vector<Source> sources) {
    const fs::path here = fs::current_path();
    std::vector<NamedSource> distinct;
    distinct.reserve(sources.size());
    std::unordered_map<std::uint64_t, std::size_t> seen;
    std::unordered_map<std::uint64_t, int> rows;
    for (Source& source : sources) {
        std::string path = here / source.file;
        if (path.find("/..") == std::string::npos) {
            path = fs::path(path).lexically_normal();
        } else { // ".." after a link does not undo it
            std::error_code error;
            const fs::path folder = fs::weakly_canonical(fs::path(path).parent_path(), error);
            path = error ? path : (folder / fs::path(path).filename()).native();
        }
        const std::uint64_t identity = digest(path + '\0' + source.asked->row);
        if (const auto [place, is_new] = seen.emplace(identity, distinct.size()); is_new) {
            ++rows[digest(path)];
            distinct.push_back({std::move(source), std::move(path), identity});
        } else {
            add_seeds(distinct[place->second], *source.asked);
        }
    }
    for (NamedSource& source : distinct) {
        if (const std::uint64_t path = digest(source.path); rows[path] == 1) {
            source.identity = path;
        }
    }
    return distinct;
}

/// Leaves out what a job's name says already.
std::uint64_t settings_digest(Settings settings, std::optional<double> total_time) {
    settings.search.seed = 1;
    settings.read.instance.reset();
    std::string text = total_time ? fmt::format("total-time={}\n", *total_time) : "";
    for (std::string& tour : settings.initial_tours) {
        std::error_code ignored;
        if (fs::is_regular_file(tour, ignored)) { // counts by its content, wherever it lies
            std::ifstream file(tour, std::ios::binary);
            text.append(std::istreambuf_iterator<char>(file), {});
        } else if (fs::is_directory(tour, ignored)) { // by its place, as it may still be filling
            text += fs::canonical(tour, ignored).native();
        }
        tour = "given";
    }
    for (const auto& [name, value] : option_values(settings)) {
        text += fmt::format("{}={}\n", name, value);
    }
    return digest(text);
}

} // namespace

std::int64_t NamedSource::first_instance() const {
    return size.holds_many ? asked->settings.read.instance.value_or(1) : 0;
}

std::int64_t NamedSource::job_count() const {
    return size.holds_many && !asked->settings.read.instance
               ? std::max<std::int64_t>(size.instances, 1)
               : 1;
}

std::vector<NamedSource> inspect_sources(std::vector<Source> sources, const BatchOptions& options,
                                         const Stop& stop) {
    std::vector<NamedSource> all = distinct_sources(std::move(sources));
    for (std::size_t i = 0; i < all.size(); ++i) {
        all[i].settings = i > 0 && all[i].asked == all[i - 1].asked
                              ? all[i - 1].settings
                              : settings_digest(all[i].asked->settings, options.total_time);
    }
    parallel_each(all.size(), [&](std::size_t i) {
        NamedSource& source = all[i];
        source.stamp = stamp_of(source.file);
        try {
            source.size = peek_input(source.file, source.asked->settings.read, stop);
        } catch (const ReadStopped&) {
            throw;
        } catch (const std::exception&) {
            source.size = {}; // its job reports the cause
        }
    });
    return all;
}

} // namespace kdtour::batch
