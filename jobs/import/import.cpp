#include "jobs/import/import.hpp"

#include "base/parallel.hpp"
#include "engine/model/route.hpp"
#include "io/error.hpp"
#include "io/read/route_reader.hpp"
#include "io/text/text.hpp"
#include "io/write/route_file.hpp"
#include "jobs/batch/names.hpp"
#include "jobs/folder/digest.hpp"
#include "jobs/folder/writer.hpp"
#include "jobs/import/times.hpp"
#include "jobs/import/tour_names.hpp"
#include "jobs/solving/solve_input.hpp"

#include <algorithm>

namespace kdtour::batch {
namespace {

/// As `ResumeInfo::settings`, it matches no batch's options.
constexpr std::uint64_t imported_settings = digest("imported");

std::vector<NamedSource> instances_of(const ImportRequest& request, const Stop& stop) {
    const auto asked = std::make_shared<SourceSettings>(SourceSettings{request.settings, {1}, ""});
    std::vector<Source> sources;
    for (std::string& file : find_files(request.instances, request.globs, request.folder)) {
        sources.push_back({std::move(file), asked});
    }
    return inspect_sources(std::move(sources), {}, stop);
}

/// One tour's result, on its way to the journal.
struct ImportedJob {
    ListedJobs listed;
    JournalEntry entry;
    PendingEntry pending;
};

class Importer {
public:
    Importer(const ImportRequest& request, FolderWriter& writer,
             const std::map<std::string, RunTimes>& times, const Stop& stop)
        : request_(request), writer_(writer), times_(times), stop_(stop) {}

    /// Reads the source once, as the tours are in the order of their instances.
    [[nodiscard]] std::vector<ImportedJob> take(const NamedSource& source,
                                                std::span<const NamedTour> tours) const {
        std::vector<ImportedJob> jobs;
        std::optional<InputStream> stream;
        std::int64_t passed = 0;
        std::optional<LoadedProblem> input;
        std::string fault = located(source.file, 0, "it does not hold the instance");
        for (const NamedTour& tour : tours) {
            try {
                if (!stream) {
                    stream.emplace(source.file, request_.settings.read, stop_);
                }
                for (const auto place = std::max<std::int64_t>(tour.instance, 1); passed < place;) {
                    input.reset();
                    if (++passed < place) {
                        stream->skip();
                    } else {
                        input = stream->next();
                    }
                }
            } catch (const InputError& error) {
                fault = error.what();
            }
            jobs.push_back(job_for(source, tour, input ? &*input : nullptr, fault));
        }
        return jobs;
    }

private:
    [[nodiscard]] ImportedJob job_for(const NamedSource& source, const NamedTour& tour,
                                      const LoadedProblem* input, const std::string& fault) const {
        const std::string name = job_name(source.name, tour.instance, tour.seed);
        const IndexedEntry* earlier = writer_.index().find(name);
        ImportedJob job{{source.name, tour.seed, tour.instance, 1, source.file, source.path,
                         source.identity, source.stamp, imported_settings, 0, 1},
                        {record_of(source.file, input, request_.settings),
                         {.job = name,
                          .path = source.path,
                          .source = source.identity,
                          .revision = earlier == nullptr ? 1 : earlier->resume.revision + 1,
                          .stamp = source.stamp,
                          .fingerprint = input == nullptr ? 0 : input->fingerprint,
                          .settings = imported_settings},
                         {}},
                        {name, {}, {}}};
        Record& record = job.entry.record;
        record.instance = tour.instance > 0 ? std::optional(tour.instance) : std::nullopt;
        record.method = request_.solver;
        record.seed = tour.seed;
        try {
            if (input != nullptr) {
                place_tour(job, *input, tour.file);
            } else {
                record.error = fault;
            }
        } catch (const InputError& error) {
            record.error = error.what();
        }
        record.status = job.entry.resume.status = record.error ? Status::failed : Status::solved;
        job.pending.line = entry_line(job.entry);
        return job;
    }

    void place_tour(ImportedJob& job, const LoadedProblem& input, const std::string& file) const {
        Record& record = job.entry.record;
        const Route route = read_route(file, input, stop_);
        const Length length = route_length(input.reduction, route);
        std::string text = tour_text(input, route, length);
        record.length = length;
        record.tour_file = tour_name(job.pending.job);
        job.entry.resume.tour = digest(text);
        if (!writer_.place_tour(job.pending.job, text, false)) {
            job.pending.unsynced_tour = std::move(text);
        }
        if (const auto found = times_.find(file); found != times_.end()) {
            const RunTimes& times = found->second;
            record.seconds = times.seconds;
            record.seconds_to_best = times.seconds_to_best;
            record.cpu_seconds = times.cpu_seconds;
            if (const auto by = times.seconds_to_best ? times.seconds_to_best : times.seconds) {
                job.entry.trace = {{*by, length}};
            }
        }
    }

    const ImportRequest& request_;
    FolderWriter& writer_;
    const std::map<std::string, RunTimes>& times_;
    const Stop& stop_;
};

void refuse_own_results(const FolderIndex& index, const JobList& list) {
    const auto is_own_entry = [](const auto& job) {
        return job.second.resume.settings != imported_settings;
    };
    const auto is_own_job = [](const auto& job) {
        return job.second.line->settings != imported_settings;
    };
    if (std::ranges::any_of(index.jobs(), is_own_entry) ||
        std::ranges::any_of(list.jobs(), is_own_job)) {
        throw InputError(index.folder(), 0,
                         "it holds the jobs of a batch; give another solver's tours a folder of "
                         "their own");
    }
}

} // namespace

Imported import_tours(const ImportRequest& request, const Stop& stop) {
    Imported imported;
    const std::vector<std::string> files = find_tour_files(request.tours, request.folder);
    std::vector<NamedSource> sources = instances_of(request, stop);
    const auto tours = match_tours(files, sources, imported.errors);
    std::map<std::string, RunTimes> times;
    if (!request.times.empty()) {
        times = read_times(request.times, files, stop, imported.warnings);
        if (const auto without = std::ssize(files) - std::ssize(times); without > 0) {
            imported.warnings.push_back(located(
                request.times, 0, "it has no row for " + counted(without, "tour", "tours")));
        }
    }

    FolderWriter writer(request.folder, {});
    const JobList list(request.folder, 1);
    refuse_own_results(writer.index(), list);
    name_sources(sources, writer.index(), list, stop);
    const Importer importer(request, writer, times, stop);
    std::vector<std::vector<ImportedJob>> by_source(sources.size());
    parallel_each(sources.size(),
                  [&](std::size_t i) { by_source[i] = importer.take(sources[i], tours[i]); });

    ListChange change;
    std::vector<PendingEntry> entries;
    for (std::vector<ImportedJob>& jobs : by_source) {
        for (ImportedJob& job : jobs) {
            imported.results.push_back(
                {job.pending.job, seen_from_outside(std::move(job.entry.record), request.folder)});
            change.lines.push_back(std::move(job.listed));
            entries.push_back(std::move(job.pending));
        }
    }
    writer.write(list.next_name(), list_text(change), true);
    writer.commit(entries);
    return imported;
}

} // namespace kdtour::batch
