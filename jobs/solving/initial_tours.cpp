#include "jobs/solving/initial_tours.hpp"

#include "engine/model/route.hpp"
#include "io/read/route_reader.hpp"
#include "jobs/folder/results.hpp"

#include <algorithm>
#include <filesystem>

namespace kdtour {
namespace {

bool is_folder(const std::string& path) {
    std::error_code ignored;
    return path != "-" && std::filesystem::is_directory(path, ignored);
}

std::vector<Route> routes_in_folder(const std::string& folder, const LoadedProblem& input,
                                    const Stop& stop, std::vector<Message>& warnings) {
    std::vector<Route> routes;
    for (const std::string& file : tour_files_for(folder, input.fingerprint)) {
        try {
            routes.push_back(read_route(file, input, stop));
        } catch (const InputError& error) { // A running job may just have replaced it.
            warnings.push_back(message_of(error) + "; this tour is left out");
        }
    }
    if (routes.empty()) {
        throw InputError(folder, 0,
                         "the folder has no tour of " + input.file + " with these input options");
    }
    return routes;
}

/// The same for all ways to write one route down.
Order normal_form(const Reduction& reduction, Order tour) {
    std::rotate(tour.begin(), std::ranges::find(tour, 0), tour.end());
    if (!reduction.asymmetric && tour.size() > 2 && tour[1] > tour.back()) {
        std::reverse(tour.begin() + 1, tour.end());
    }
    return tour;
}

} // namespace

bool names_result_folder(const std::vector<std::string>& paths) {
    return std::ranges::any_of(paths, is_folder);
}

SearchState initial_state(const std::vector<std::string>& paths, const LoadedProblem& input,
                          const Stop& stop, std::vector<Message>& warnings,
                          std::vector<Route> routes) {
    for (const std::string& path : paths) {
        std::ranges::move(is_folder(path) ? routes_in_folder(path, input, stop, warnings)
                                          : read_routes(path, input, stop),
                          std::back_inserter(routes));
    }
    SearchState state;
    std::vector<std::pair<Length, Order>> tours;
    Length shortest = 0;
    for (const Route& route : routes) {
        const Length length = unrounded_length(input.reduction, route);
        Order tour = tour_of(input.reduction, route);
        if (tours.empty() || length < shortest) {
            shortest = length;
            state.tour = tour;
        }
        tour = normal_form(input.reduction, std::move(tour));
        if (std::ranges::count(tours, tour, &std::pair<Length, Order>::second) == 0) {
            tours.emplace_back(length, std::move(tour));
        }
    }
    if (tours.size() > 1) {
        std::sort(tours.begin(), tours.end());
        for (auto& [length, tour] : tours) {
            state.population.push_back(std::move(tour));
        }
    }
    return state;
}

} // namespace kdtour
