#pragma once

#include "report/contents.hpp"
#include "report/statistics.hpp"

// The figures of a paper's table: for each instance and folder, and for each pair of folders.

namespace kdtour::report {

/// How some runs fared against their goals. A run's goal is its target, or without one the best
/// known length.
struct Hits {
    std::size_t tries = 0; ///< the runs that have a tour and a goal
    std::size_t count = 0;
    std::vector<double> seconds = {}; ///< until each hit whose time is known
    double seconds_missed = 0;        ///< of the other tries together

    /// The time of all tries for each hit: what one expects who runs again until a run hits.
    [[nodiscard]] std::optional<double> expected_seconds() const;
};

/// `otherwise` serves as the best known length of the runs that were given none.
[[nodiscard]] Hits hits_of(const Runs& runs, std::optional<Length> otherwise);

/// One instance in one folder. Interrupted runs count with the tour that they had.
struct Summary {
    const Comparison* instance = nullptr;
    std::size_t folder = 0;
    std::size_t runs = 0; ///< that have a tour
    std::optional<std::size_t> hits = {};
    std::optional<double> median_seconds_to_hit = {}; ///< of the hits alone
    std::optional<Length> best_known = {};
    std::optional<double> best_gap_percent = {};
    std::optional<double> mean_gap_percent = {};
    std::optional<double> sd_gap_percent = {};
    std::optional<double> proven_gap_percent = {}; ///< of the best tour, by the highest bound
    bool optimal = false;                          ///< the best tour is proven to be

    [[nodiscard]] const Runs& own() const { return instance->by_folder[folder]; }
    [[nodiscard]] const Record& first() const { return own().results.front()->record; }
};

/// The folder must have a result of the instance.
[[nodiscard]] Summary summary_of(const Comparison& instance, std::size_t folder);

/// By instance, and then by folder.
[[nodiscard]] std::vector<Summary> summarise(std::span<const Comparison> instances);

/// Two folders, by their mean lengths on the instances of which both have tours.
struct Pairing {
    std::size_t folder = 0;
    std::size_t other = 0;
    std::size_t wins = 0; ///< `folder` has the shorter mean
    std::size_t ties = 0;
    std::size_t losses = 0;
    std::size_t mismatched = 0; ///< left out, as the two have solved different problems of one file

    /// Of the differences in per cent of the best known length, or else of the best one found.
    std::optional<double> mean_difference_percent = {};
    std::optional<SignedRankTest> test = {};

    [[nodiscard]] std::size_t instances() const { return wins + ties + losses; }
};

/// Each pair of the folders that have results, once.
[[nodiscard]] std::vector<Pairing> pair_up(std::span<const Folder> folders,
                                           std::span<const Comparison> instances);

} // namespace kdtour::report
