#include "base/random.hpp"
#include "io/doubts.hpp"
#include "io/read/table/columns.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/reading.hpp"

#include <cmath>
#include <fmt/format.h>

namespace kdtour::testing {
namespace {

Column text_column(std::string name, const std::vector<std::string>& cells) {
    Column column{std::move(name)};
    for (const std::string& cell : cells) {
        column.texts.push_back(cell);
    }
    return column;
}

} // namespace

TEST_CASE("a table in memory gives what it gives as a file") {
    const Column towns = text_column("", {"Ash", "Bay, \"East\"", "#3"});
    const std::vector<std::pair<std::vector<Column>, std::string>> tables{
        {{{"id", {7, 3, 9}}, {"lon", {10.5, 11.125, 0.1 + 0.2}}, {"lat", {59, 60, 61}}},
         "id,lon,lat\n7,10.5,59\n3,11.125,60\n9,0.30000000000000004,61\n"},
        {{{"", {1.234, 5, 6}}, {"", {7, 8.125, 2}}}, "1.2340 7\n5 8.125\n6 2\n"},
        {{text_column("x", {"1,5", "2", "3"}), {"y", {4, 5, 7}}}, "x;y\n1,5;4\n2;5\n3;7\n"},
        {{towns, {"#3", {NAN, NAN, 0}}, {"Ash", {0, 4, 5}}, {"Bay, \"East\"", {NAN, 0, 6}}},
         "0 4 5\n4 0 6\n5 6 0\n"},
        {{{"from", {1, 3, 2, 3}}, {"to", {2, 1, 3, 2}}, {"km", {4, 5, 6, forbidden}}},
         "from,to,km\n1,2,4\n3,1,5\n2,3,6\n3,2,inf\n"}};
    for (const auto& [columns, text] : tables) {
        CAPTURE(text);
        const LoadedProblem input = load(parse_table("frame", columns), {});
        CHECK(input.fingerprint ==
              read_text(text, text[0] == '0' ? "matrix=true" : "").fingerprint);
        CHECK(input.warnings.empty());
    }
    CHECK(error_from([] {
              return parse_table("frame", {{"x", {1, 2}}, {"y", {3, NAN}}});
          }) == "line 3: the coordinate is missing");
}

TEST_CASE("degrees draw a warning in any format, and points in the unit square none") {
    for (const char* text : {"10.836,59.8204\n10.726,59.804\n10.859,59.801\n",
                             "[[10.836,59.8204],[10.726,59.804],[10.859,59.801]]"}) {
        CHECK_THAT(warning_from(text), Catch::Matchers::Contains("look like degrees"));
    }
    Random random(5);
    for (int round = 0; round < 500; ++round) {
        ParsedProblem parsed;
        for (; parsed.problem.cities < 3 + round % 9; ++parsed.problem.cities) {
            parsed.problem.points.push_back({random.below(9999) / 1e4, random.below(9999) / 1e4});
            parsed.problem.z.insert(parsed.problem.z.end(), round % 2, 0.5);
        }
        warn_of_doubts(parsed, {});
        REQUIRE(parsed.warnings.empty());
    }
}

TEST_CASE("positions in the sky draw a warning, and are measured on a sphere if asked") {
    const char* text = "name,RAJ2000,DEJ2000\na,1.5,16\nb,45,22\nc,17,63\n";
    CHECK_THAT(warning_from(text), Catch::Matchers::Contains("positions in the sky"));
    CHECK(warning_from(text, "metric=euclidean") == "0 warnings");
    CHECK(points_of(read_text(text, "metric=great-circle"))[0] == Point{16, 1.5});
}

TEST_CASE("two coordinates in one cell are refused, even beside other numbers") {
    for (const char* text : {"name,age,size,place\na,1,2,\"45.7, 4.8\"\nb,3,4,\"45.1, 4.2\"\n",
                             "a;45.7,4.8\nb;45.1,4.2\n", "a\t(45.7, 4.8)\nb\t(45.1, 4.2)\n"}) {
        CHECK_THAT(error_from([&] { return read_text(text); }),
                   Catch::Matchers::Contains("in one cell"));
    }
}

TEST_CASE("real costs that differ in their last bits are symmetric, and no others") {
    const auto is_asymmetric = [](double out, double back) {
        return read_text(fmt::format("[[0,{},2.5],[{},0,3],[2.5,3,0]]", out, back), "matrix=true")
            .reduction.asymmetric;
    };
    CHECK_FALSE(is_asymmetric(0.1 + 0.2, 0.3));
    CHECK_FALSE(is_asymmetric(1 - 0.9999, 1e-4));
    CHECK_FALSE(is_asymmetric(0.3F, std::nextafter(0.3F, 1.0F)));
    CHECK(is_asymmetric(0.3, 0.3000000001));
    CHECK(is_asymmetric(1e15, 1e15 - 1));
}

TEST_CASE("a triangle is a matrix even if its columns are named otherwise than its rows") {
    CHECK(costs_in(",A,B,C,D\na,0,,,\nb,1,0,,\nc,2,3,0,\nd,4,5,6,0\n") ==
          costs_in("0 1 2 4\n1 0 3 5\n2 3 0 6\n4 5 6 0\n"));
    CHECK(error_from([] { return read_text("name,x,y\n"); }).ends_with("a header but no cities"));
}

TEST_CASE("zeros draw a warning in an adjacency matrix, but not for twins or a dummy city") {
    CHECK_THAT(warning_from("0 5 0 0 0 7\n5 0 3 0 0 0\n0 3 0 4 0 0\n"
                            "0 0 4 0 9 0\n0 0 0 9 0 2\n7 0 0 0 2 0\n"),
               Catch::Matchers::Contains("no edge"));
    for (const char* text : {"[[0,0,0,7,7],[0,0,0,7,7],[0,0,0,7,7],[7,7,7,0,0],[7,7,7,0,0]]",
                             "[[0,0,0,0],[0,0,5,6],[0,5,0,7],[0,6,7,0]]"}) {
        CHECK(warning_from(text) == "0 warnings");
    }
}

} // namespace kdtour::testing
