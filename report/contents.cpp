#include "report/contents.hpp"

#include "jobs/folder/layout.hpp"
#include "jobs/scaling/study_file.hpp"

#include <algorithm>
#include <unordered_map>

namespace kdtour::report {
namespace {

template <class Value>
void lower_to(std::optional<Value>& least, std::optional<Value> value) {
    if (value && (!least || *value < *least)) {
        least = value;
    }
}

/// An input's path, and the instance's place in it.
using Origin = std::pair<std::string_view, std::int64_t>;

Origin origin_of(const StoredResult& result) {
    return {result.path, result.record.instance.value_or(0)};
}

/// Takes in the folders one by one.
class Matching {
public:
    explicit Matching(std::size_t folders) : folders_(folders) {}

    void add(const Folder& folder, std::size_t index) {
        for (const StoredResult& result : folder.results) {
            Comparison& comparison = comparison_for(result, index);
            comparison.by_folder[index].results.push_back(&result);
            comparison.all.results.push_back(&result);
            lower_to(comparison.cities, result.record.cities);
            lower_to(comparison.best_known, result.record.best_known);
        }
        for (const StoredResult& result : folder.results) {
            if (result.fingerprint != 0 && index + 1 < folders_) {
                by_content_.emplace(result.fingerprint, origin_of(result));
            }
        }
    }

    [[nodiscard]] std::vector<Comparison> take() {
        std::vector<Comparison> comparisons;
        comparisons.reserve(by_origin_.size());
        for (auto& [origin, variants] : by_origin_) {
            std::ranges::move(variants, std::back_inserter(comparisons));
        }
        return comparisons;
    }

private:
    Comparison& comparison_for(const StoredResult& result, std::size_t index) {
        Origin origin = origin_of(result);
        if (const auto copy = by_content_.find(result.fingerprint);
            copy != by_content_.end() && !by_origin_.contains(origin)) {
            origin = copy->second;
        }
        std::vector<Comparison>& variants = by_origin_[origin];
        for (Comparison& variant : variants) {
            const std::vector<const StoredResult*>& own = variant.by_folder[index].results;
            if (own.empty() ||
                batch::input_name_of(own.front()->job) == batch::input_name_of(result.job)) {
                return variant;
            }
        }
        return variants.emplace_back(Comparison{label_of(result), std::vector<Runs>(folders_)});
    }

    std::size_t folders_;
    std::map<Origin, std::vector<Comparison>> by_origin_;
    std::unordered_map<std::uint64_t, Origin> by_content_; ///< of the earlier folders
};

} // namespace

Folder read_folder(const std::string& name) {
    const bool has_batch = !batch::shards_in(name).empty();
    std::vector<std::string> warnings;
    std::vector<scaling::Study> studies = scaling::read_studies(name, warnings);
    const bool has_studies = !studies.empty() || !warnings.empty();
    Folder folder{has_batch || !has_studies ? read_results(name) : FolderResults{}, name,
                  std::move(studies)};
    folder.warnings.insert(folder.warnings.end(), warnings.begin(), warnings.end());
    return folder;
}

std::size_t Runs::count(Status status) const {
    return std::ranges::count(results, status,
                              [](const StoredResult* result) { return result->record.status; });
}

std::optional<Length> Runs::best_length() const {
    std::optional<Length> least;
    for (const StoredResult* result : results) {
        lower_to(least, result->record.length);
    }
    return least;
}

const StoredResult* Runs::best() const {
    const std::optional<Length> least = best_length();
    const auto found = std::ranges::find(
        results, least, [](const StoredResult* result) { return result->record.length; });
    return least ? *found : nullptr;
}

std::optional<Length> Runs::mean_length() const {
    const std::optional<Length> least = best_length();
    if (!least) {
        return std::nullopt;
    }
    Length excess = 0; // so that equal lengths have just that mean
    std::size_t tours = 0;
    for (const StoredResult* result : results) {
        excess += result->record.length.value_or(*least) - *least;
        tours += result->record.length ? 1 : 0;
    }
    return *least + excess / tours;
}

std::optional<Length> Runs::lower_bound() const {
    std::optional<Length> highest;
    for (const StoredResult* result : results) {
        highest = std::max(highest, result->record.lower_bound);
    }
    return highest;
}

Runs runs_of(const Folder& folder) {
    Runs runs;
    for (const StoredResult& result : folder.results) {
        runs.results.push_back(&result);
    }
    return runs;
}

std::string label_of(const StoredResult& result) {
    const std::optional<std::int64_t> instance = result.record.instance;
    return std::string(batch::input_name_of(result.job)) +
           (instance ? " #" + std::to_string(*instance) : "");
}

std::vector<Comparison> compare(std::span<const Folder> folders) {
    Matching matching(folders.size());
    for (std::size_t index = 0; index < folders.size(); ++index) {
        matching.add(folders[index], index);
    }
    std::vector<Comparison> comparisons = matching.take();
    std::ranges::stable_sort(comparisons, {}, [](const Comparison& comparison) {
        return comparison.cities.value_or(std::numeric_limits<City>::max());
    });
    return comparisons;
}

} // namespace kdtour::report
