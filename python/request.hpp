#pragma once

#include "jobs/settings.hpp"
#include "python/given.hpp"

namespace kdtour::python {

/// All that a call's keywords say. Cities are given by index, which the command's options cannot.
struct Request {
    Clock::time_point made = Clock::now();
    Settings settings;
    int threads = 0;
    std::size_t memory = 0; ///< the limit, in bytes
    std::optional<City> start;
    std::optional<City> end;
    std::vector<Edge> fixed_edges;
    std::vector<Route> tours; ///< to start from, or to measure

    /// Gives the problem its ends and fixed edges, and doubts an array's numbers as the readers
    /// do a file's. Throws `InputError` for any fault in it.
    void apply_to(Given& given) const;

    /// The settings with which the command would solve that problem.
    [[nodiscard]] Settings settings_for(const LoadedProblem& input) const;

    /// The tours, verified. A round trip may repeat its first city at its end.
    [[nodiscard]] std::vector<Route> routes_of(const LoadedProblem& input,
                                               const Message& what) const;

    /// Of the instance that the problem will be reduced to, at most.
    [[nodiscard]] SpaceSize size_of(const Given& given) const;

    /// Whether the search ends so soon that nobody could want to stop it.
    [[nodiscard]] bool is_brief(const Given& given) const;
};

} // namespace kdtour::python
