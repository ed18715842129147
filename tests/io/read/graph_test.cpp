#include "tests/support/catch.hpp"
#include "tests/support/reading.hpp"

#include <fmt/format.h>

namespace kdtour::testing {
namespace {

constexpr double gap = forbidden;
const std::string cycle_header = "TYPE: HCP\nDIMENSION: 4\n";
const std::string edge_list = "EDGE_DATA_FORMAT: EDGE_LIST\nEDGE_DATA_SECTION\n";
const std::string square_edges = "1 2\n2 3\n4 3\n4 1\n";

/// Each city leads to the next, and to the one after that. The rows are in no order of the ring.
std::string large_list(City cities, std::string_view separator) {
    std::string text;
    const auto id = [&](std::int64_t place) { return place % cities * 7919 % cities; };
    std::vector<std::int64_t> place_of(cities);
    for (City place = 0; place < cities; ++place) {
        place_of[id(place)] = place;
    }
    for (const std::int64_t place : place_of) {
        for (const int step : {1, 2}) {
            text += fmt::format("{1}{0}{2}{0}{3}\n", separator, id(place), id(place + step),
                                10 * step + place % 7);
        }
    }
    return text;
}

TEST_CASE("both layouts of EDGE_DATA_SECTION give the graph, in which each edge costs 1") {
    const std::vector<double> ring{0, 1, gap, 1, 1, 0, 1, gap, gap, 1, 0, 1, 1, gap, 1, 0};
    const std::vector<std::string> sections{
        edge_list + square_edges + "-1\nEOF\n",
        edge_list + square_edges + "2 1\n3 3\n",
        edge_list + "0 1\n1 2\n2 3\n3 0\n",
        "EDGE_DATA_SECTION\n" + square_edges,
        "EDGE_DATA_SECTION\n1 2 4 -1\n3 2 4 -1\n-1\n",
        "EDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n1 2\n4 -1 2 1 3 -1\n3 4 -1\n-1"};
    for (const std::string& text : sections) {
        CAPTURE(text);
        CHECK(costs_in(cycle_header + text) == ring);
    }
    const LoadedProblem fixed =
        read_text(cycle_header + edge_list + square_edges + "-1\nFIXED_EDGES :\n1 2\n-1\nEOF\n");
    CHECK(fixed.reduction.fixed_edges.size() == 1);
}

TEST_CASE("listed edges cost what their lines, the coordinates or the matrix say") {
    const std::vector<double> sides{0, 3, gap, 4, 3, 0, 4, gap, gap, 4, 0, 3, 4, gap, 3, 0};
    const std::string head = "TYPE: TSP\nDIMENSION: 4\n";
    const std::string points = head + "EDGE_WEIGHT_TYPE: EUC_2D\n" + edge_list + square_edges +
                               "-1\nNODE_COORD_SECTION\n1 0 0\n2 3.2 0\n3 3.2 4\n4 0 4\n";
    CHECK(costs_in(points) == sides);
    CHECK(read_text(points).display.size() == 4);
    CHECK(costs_in(head + edge_list + "1 2 3\n2 3 4\n3 4 3\n1 4 4\n") == sides);
    CHECK(costs_in(head + "EDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n3 5 4 4 5 3\n" +
                   edge_list + square_edges) == sides);
    CHECK(costs_in("TYPE: ATSP\nDIMENSION: 3\n" + edge_list + "1 2 5\n2 3 6\n3 1 7\n") ==
          std::vector<double>{0, 5, gap, gap, 0, 6, 7, gap, 0});
}

TEST_CASE("a broken graph is refused with its line and cause") {
    const std::string start = cycle_header + edge_list;
    for (const Refusal& refusal : std::vector<Refusal>{
             {start + square_edges + "4 9\n", "line 9: an edge names city 9"},
             {start + "1 2\n3\n", "line 6: a line of an EDGE_LIST must hold two cities"},
             {start + "1 2\n2 3 5\n", "line 6: some edges have a cost"},
             {start + "1 2 nan\n", "line 5: the cost 'nan' is not a number"},
             {start + "1 2 1\n2 3 1\n3 4 1\n4 1 1\n1 2 2\n", "line 9: the pair from 1 to 2 is"},
             {start + "1 2\n2 3\n", "city 4 has no edge"},
             {"TYPE: HCP\nDIMENSION: 999999999\n" + edge_list + "1 2\n", "city 3 has no edge"},
             {"TYPE: HCP\n" + edge_list + "1 2\n", "a graph needs a DIMENSION"},
         }) {
        CHECK(refusal.outcome() == refusal.message);
    }
}

TEST_CASE("a long list of pairs is a sparse graph, with a header, with its counts, or bare") {
    constexpr City cities = 12'000;
    for (const Saved& file : std::vector<Saved>{{"from,to,cost\n" + large_list(cities, ",")},
                                                {"12000 24000\n" + large_list(cities, " ")},
                                                {large_list(cities, " "), "cost=3"}}) {
        CAPTURE(file.content.substr(0, 40));
        const LoadedProblem input = read_text(file.content, file.options);
        CHECK(input.cities() == cities);
        CHECK(input.reduction.instance.space.measure().entries == 5 * cities);
    }
}

} // namespace
} // namespace kdtour::testing
