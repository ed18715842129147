#pragma once

#include "jobs/folder/results.hpp"
#include "jobs/scaling/study.hpp"

#include <functional>

namespace kdtour::report {

/// All that one folder holds.
struct Folder : FolderResults {
    std::string name; ///< as given
    std::vector<scaling::Study> studies;
};

/// Throws `InputError` if the folder holds neither a batch's results nor a scaling study.
[[nodiscard]] Folder read_folder(const std::string& name);

/// Some results, and the figures that sum them up. Each figure is over the results that have it.
struct Runs {
    std::vector<const StoredResult*> results;

    [[nodiscard]] std::size_t count(Status status) const;
    [[nodiscard]] const StoredResult* best() const; ///< null if none has a tour
    [[nodiscard]] std::optional<Length> best_length() const;
    [[nodiscard]] std::optional<Length> mean_length() const;
    [[nodiscard]] std::optional<Length> lower_bound() const; ///< the highest

    /// `figure(record)`, an optional, of each result that has a tour.
    template <class Figure>
    [[nodiscard]] std::vector<double> values(Figure figure) const {
        std::vector<double> all;
        for (const StoredResult* result : results) {
            if (const auto value = std::invoke(figure, result->record);
                value && result->record.length) {
                all.push_back(static_cast<double>(*value));
            }
        }
        return all;
    }
};

[[nodiscard]] Runs runs_of(const Folder& folder);

/// One instance, with its seeds in each folder.
struct Comparison {
    std::string label;
    std::vector<Runs> by_folder;
    Runs all = {};
    std::optional<City> cities = {};
    std::optional<Length> best_known = {}; ///< the least that any run was given
};

/// Matches the folders' results by the path of their input or else by its content, and orders them
/// by size. A file that one folder holds under several sets of options has a comparison for each.
[[nodiscard]] std::vector<Comparison> compare(std::span<const Folder> folders);

/// A job's name without its seed.
[[nodiscard]] std::string label_of(const StoredResult& result);

} // namespace kdtour::report
