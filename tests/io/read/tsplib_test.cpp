#include "base/random.hpp"
#include "io/write/route_file.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/reading.hpp"

#include <fmt/format.h>

namespace kdtour::testing {
namespace {

constexpr std::string_view three_head = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\n";
constexpr std::string_view three_nodes = "NODE_COORD_SECTION\n1 0 0\n2 30 40\n3 30 0\n";

std::string three(std::string_view rest) {
    return std::string(three_head).append(rest);
}

std::string with_nodes(std::string_view rest) {
    return three(three_nodes).append(rest);
}

std::string explicit_file(int size, std::string_view layout, std::string_view costs) {
    return fmt::format("DIMENSION: {}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {}\n"
                       "EDGE_WEIGHT_SECTION\n{}",
                       size, layout, costs);
}

/// The entries as TSPLIB's manual lists them, with line ends at random.
std::string listed(const std::vector<Cost>& matrix, int size, std::string_view layout,
                   Random& random) {
    std::string text;
    for (int outer = 0; outer < size; ++outer) {
        for (int inner = 0; inner < size; ++inner) {
            const int row = layout.ends_with("COL") ? inner : outer;
            const int column = layout.ends_with("COL") ? outer : inner;
            const bool has_it = row == column ? layout.find("DIAG") != std::string_view::npos
                                              : layout.starts_with("UPPER") == (column > row);
            if (has_it || layout == "FULL_MATRIX") {
                text += std::to_string(matrix[row * size + column]) + "\n  "[random.below(3)];
            }
        }
    }
    return text;
}

} // namespace

TEST_CASE("all nine layouts give the same matrix") {
    Random random(1);
    for (const int size : {1, 2, 3, 9}) {
        std::vector<Cost> matrix(size * size);
        for (int a = 0; a < size; ++a) {
            for (int b = 0; b < a; ++b) {
                matrix[a * size + b] = matrix[b * size + a] = random.below(1000) - 100;
            }
        }
        for (const char* layout :
             {"FULL_MATRIX", "UPPER_ROW", "LOWER_ROW", "UPPER_DIAG_ROW", "LOWER_DIAG_ROW",
              "UPPER_COL", "LOWER_COL", "UPPER_DIAG_COL", "LOWER_DIAG_COL"}) {
            const std::string text =
                explicit_file(size, layout, listed(matrix, size, layout, random));
            CAPTURE(text);
            CHECK(costs_in(text) == std::vector<double>(matrix.begin(), matrix.end()));
        }
    }
}

TEST_CASE("each metric prices an edge as TSPLIB defines it") {
    const std::vector<std::tuple<const char*, const char*, Cost>> cases{
        {"EUC_2D", "3.2 4", 5},  {"CEIL_2D", "3.2 4", 6}, {"ATT", "30 40", 16},
        {"MAN_2D", "3.5 -4", 8}, {"MAX_2D", "3 -4.4", 4}, {"EUC_3D", "2 3 6", 7},
        {"MAN_3D", "2 3 6", 11}, {"MAX_3D", "2 3 6", 6},  {"GEO", "0 -1.30", 167},
        {"GEOM", "0 1", 111324}};
    for (const auto& [name, point, cost] : cases) {
        const bool is_3d = std::string_view(name).ends_with("3D");
        const LoadedProblem input =
            read_text(fmt::format("EDGE_WEIGHT_TYPE: {}\nNODE_COORD_SECTION\n1 0 0{}\n2 {}\n", name,
                                  is_3d ? " 0" : "", point));
        CHECK(input.reduction.instance.space.cost(0, 1) == cost);
    }
}

TEST_CASE("a TSPLIB file means the same however it is written") {
    const std::uint64_t clean = read_text(with_nodes("EOF\n")).fingerprint;
    for (const std::string& text : std::vector<std::string>{
             with_nodes(""),
             with_nodes("-1\neof\nwritten on Monday\n\x1a"),
             with_nodes("TOUR_SECTION\n1 2 3 -1\n"),
             std::string(three_nodes).append(three_head),
             std::string("edge_weight_type=euc_2d (plane)\rdimension\t3 cities\r"
                         "node_coord_section :\r3 30 0\r1 0 0\r2 30 40"),
             three(
                 "NODE_COORD_SECTION 1 -0 +0\n\n# remark\n2.0 3e1 .4E+2 Oslo\n003 30. 1e-999 # 7"),
             "\xef\xbb\xbf" + three("COMMENT: café\nNODE_COORD_SECTION\n1\xc2\xa0"
                                    "0 0\n2 30 40\n3 30 0\n"),
             "SALESMEN: 1\nVEHICLES: 1\nSCALE: 1\n" + with_nodes("DEPOT_SECTION\n1\n-1\n"),
             "CAPACITY: 0\nDISPLAY_DATA_TYPE: COORD_DISPLAY\n" + with_nodes(""),
         }) {
        CAPTURE(text);
        CHECK(read_text(text).fingerprint == clean);
    }
}

TEST_CASE("ids with gaps name fixed edges and come back in the tour") {
    const LoadedProblem input = read_text(
        three("FIXED_EDGES_SECTION\n70 0\n0 70\n-1\nNODE_COORD_SECTION\n70 0 0\n0 1 1\n5 2 2"));
    CHECK(input.reduction.instance.fixed_edges == std::vector<Edge>{{2, 0}});
    CHECK(tour_text(input, Route{2, 0, 1}, 5).ends_with("TOUR_SECTION\n70\n0\n5\n-1\nEOF\n"));
}

TEST_CASE("a matrix may have anything on its diagonal, real costs, and display data") {
    const LoadedProblem input = read_text(
        explicit_file(3, "FULL_MATRIX",
                      "inf 1.5 2\n1.5 1e30 4\n2 4 nan\nDISPLAY_DATA_SECTION\n1 0 0\n3 5 6\n2 1 2"));
    CHECK(route_length(input.reduction, Route{0, 1, 2}) == 7.5);
    CHECK(input.display == std::vector<Point>{{0, 0}, {1, 2}, {5, 6}});
    CHECK(input.warnings.empty());
}

TEST_CASE("a cost has its value with any number of digits, and in any spelling") {
    for (const std::string cost :
         {"0", "007", "+7", "-7", "7.", "7e2", "99999999999999", "100000000000000"}) {
        CAPTURE(cost);
        CHECK(costs_in(explicit_file(3, "UPPER_ROW", "1 2 " + cost))[5] == std::stod(cost));
    }
    CHECK(costs_in(explicit_file(3, "UPPER_ROW", "1 2 18446744073709551617"))[5] == forbidden);
}

TEST_CASE("a TSP whose matrix is not symmetric is solved as it stands, with a warning") {
    const LoadedProblem input = read_text(explicit_file(3, "FULL_MATRIX", "0 1 9 9 0 1 1 9 0"));
    CHECK(route_length(input.reduction, Route{0, 1, 2}) == 3);
    CHECK(route_length(input.reduction, Route{0, 2, 1}) == 27);
    CHECK(input.warnings.size() == 1);
}

TEST_CASE("LKH's exact distances are not rounded") {
    const LoadedProblem input =
        read_text("SCALE: 1000\nEDGE_WEIGHT_TYPE: EXACT_2D\nNODE_COORD_SECTION\n1 0 0\n2 .3 .4");
    CHECK(route_length(input.reduction, Route{0, 1}) == 1);
}

TEST_CASE("rounding draws a warning only where it wipes out near distances") {
    const std::string tiny = three("NODE_COORD_SECTION\n1 .1 .1\n2 .2 .3\n3 9000 9000");
    CHECK(read_text(tiny).warnings.size() == 1);
    CHECK(read_text(tiny, "metric=euclidean").warnings.empty());
    CHECK(read_text(three("NODE_COORD_SECTION\n1 .5 .5\n2 .5 .5\n3 2.5 0")).warnings.empty());
}

TEST_CASE("a broken TSPLIB file is refused with its line and cause") {
    const std::string nodes = "NODE_COORD_SECTION\n1 0 0\n";
    std::string far_apart = "EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n";
    for (int id = 0; id < 2000; ++id) {
        far_apart += fmt::format("{} {}e15 0\n", id, id % 2);
    }
    for (const Refusal& refusal : std::vector<Refusal>{
             {three(nodes + "2 1 1\n"), "line 5: only 2 of 3 cities"},
             {three(nodes + "2 1 1\n3 1"), "line 6: expected an id and 2 coordinates"},
             {with_nodes("4 1 1\n"), "line 7: there are more cities than the DIMENSION"},
             {three(nodes + "\n1 1 1\n2 5 5"), "line 6: the id 1 is repeated"},
             {three(nodes + "2 inf 1\n"), "line 5: the coordinate 'inf' is infinite"},
             {three(nodes + "2 1 1e999\n"), "line 5: the coordinate '1e999' is infinite"},
             {three(nodes + "2 1 2e150\n"), "line 5: the coordinate '2e150' is beyond the limit"},
             {three(nodes + "2 1,5 2\n"), "line 5: the coordinate '1,5' is not a number"},
             {three(nodes + "2 1 2 3\n"), "line 5: expected an id and 2 coordinates"},
             {three(nodes + "B 1 2\n"), "line 5: a city's id must be"},
             {three(nodes + "2.5 1 2\n"), "line 5: a city's id must be"},
             {three("1 0 0\n"), "line 3: numbers come before"},
             {three(""), "line 2: the file ends without a NODE_COORD_SECTION"},
             {three("DIMENSION: 4\n"), "line 3: DIMENSION is given twice"},
             {"DIMENSION: 0\n", "line 1: DIMENSION must be"},
             {"DIMENSION: 150000000\n" + nodes, "line 3: only 1 of 150000000 cities"},
             {nodes, "EDGE_WEIGHT_TYPE is missing"},
             {"EDGE_WEIGHT_TYPE: XRAY1\n", "line 1: EDGE_WEIGHT_TYPE 'XRAY1' is not one of"},
             {"EDGE_WEIGHT_TYPE: EUC_3D\n" + nodes, "line 3: EDGE_WEIGHT_TYPE takes 3"},
             {"TYPE: SOP\n" + three(""), "line 1: problems of TYPE 'SOP'"},
             {three("SALESMEN: 2\n"), "line 3: 'SALESMEN' is '2', but several salesmen are not"},
             {with_nodes("vehicles : 3\n"), "line 7: 'VEHICLES' is '3'"},
             {three("NUMBER OF VEHICLES: 3\n"), "line 3: 'NUMBER OF VEHICLES' is '3'"},
             {three("DISTANCE: 200\n"), "line 3: 'DISTANCE' is '200'"},
             {three("GTSP_SETS: 2\n"), "line 3: 'GTSP_SETS' is '2'"},
             {"SCALE: 100\n" + with_nodes(""), "line 1: SCALE changes"},
             {with_nodes("DEPOT_SECTION\n1\n2\n-1"), "line 9: several depots"},
             {"TYPE: HCP\nDIMENSION: 9\n", "line 2: the file ends without an EDGE_DATA_SECTION"},
             {"TYPE: TOUR\nTOUR_SECTION\n", "line 1: this is a tour"},
             {with_nodes("DEMAND_SECTION\n"), "line 7: 'DEMAND_SECTION' belongs to a problem"},
             {with_nodes("EOF\n") + with_nodes(""), "line 10: a section follows EOF"},
             {with_nodes("FIXED_EDGES_SECTION\n1 4\n"), "line 8: a fixed edge names city 4"},
             {with_nodes("FIXED_EDGES_SECTION\n1 2\n3 3\n1 3"), "line 9: no tour can hold"},
             {with_nodes("FIXED_EDGES_SECTION\n1 2\n3\n-1"), "line 9: the last fixed edge"},
             {explicit_file(3, "UPPER_ROW", "1 2"), "line 5: only 2 of 3 costs"},
             {explicit_file(3, "UPPER_ROW", "1 2 3\n4"), "line 6: there are more costs"},
             {explicit_file(3, "UPPER_ROW", "1\nnan\n3"), "line 6: the cost 'nan' is not a number"},
             {explicit_file(49000, "FULL_MATRIX", "1"), "line 5: only 1 of 2401000000 costs"},
             {explicit_file(60000, "FULL_MATRIX", "1"), "line 3: DIMENSION 60000 is more than"},
             {explicit_file(2, "UPPER_ROW", "1"), "holds costs and not points", "metric=maximum"},
             {far_apart, "costs of up to 1e+15 on 2000 cities"},
         }) {
        CHECK(refusal.outcome() == refusal.message);
    }
}

} // namespace kdtour::testing
