#include "engine/model/route.hpp"
#include "engine/solve.hpp"
#include "io/read/read.hpp"
#include "tests/support/catch.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <numeric>

using namespace kdtour;

namespace {

/// Percent below the optimum for one in `every` of a public collection; empty if that is absent.
std::vector<double> bound_shortfalls(const std::string& collection, const std::string& extension,
                                     int every) {
    const char* const data = std::getenv("KDTOUR_DATA");
    const auto folder =
        std::filesystem::path(data != nullptr ? data : KDTOUR_SOURCE_DIR "/../shared") / collection;
    std::ifstream optima(folder / "optima.csv");
    std::string name;
    std::getline(optima, name);
    std::vector<double> shortfalls;
    int number = 0;
    for (double optimum = 0; std::getline(optima >> std::ws, name, ',') >> optimum;) {
        if (number++ % every != 0) {
            continue;
        }
        const LoadedProblem input = read_input((folder / (name + extension)).string());
        const auto bound = static_cast<double>(
            lower_bound_of(input.reduction, lower_bound(input.reduction.instance)));
        CAPTURE(name);
        CHECK(bound <= optimum);
        shortfalls.push_back(100 * (1 - bound / optimum));
    }
    if (shortfalls.empty()) {
        WARN("skipped: there is no " << folder);
    }
    return shortfalls;
}

} // namespace

// benchmarks/bound.py checks them all, which takes a minute.
TEST_CASE("the bound is never above a TSPLIB optimum, and on average within 1.2 % of it") {
    const std::vector<double> shortfalls = bound_shortfalls("tsplib", ".tsp", 3);
    if (!shortfalls.empty()) {
        REQUIRE(shortfalls.size() == 37);
        REQUIRE(std::accumulate(shortfalls.begin(), shortfalls.end(), 0.0) / 37 <= 1.2);
    }
}

TEST_CASE("the bound is never above an asymmetric optimum, nor far below it") {
    const std::vector<double> shortfalls = bound_shortfalls("tsplib-atsp", ".atsp", 1);
    if (!shortfalls.empty()) {
        REQUIRE(shortfalls.size() == 19);
        REQUIRE(std::ranges::max(shortfalls) <= 2.2);
    }
}
