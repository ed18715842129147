#include "tests/support/catch.hpp"
#include "tests/support/reading.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <fmt/ranges.h>

namespace kdtour::testing {
namespace {

std::string point_feature(std::string_view position, std::string_view more = "") {
    return fmt::format(R"({{"type":"Feature",{}"geometry":{{"type":"Point","coordinates":[{}]}}}})",
                       more, position);
}

std::string collection_of(std::string_view features, std::string_view more = "") {
    return fmt::format(R"({{"type":"FeatureCollection",{}"features":[{}]}})", more, features);
}

} // namespace

TEST_CASE("nested lists are points or costs") {
    const std::uint64_t points = read_text("1200.5 2\n-3 4\n5 6\n").fingerprint;
    for (const Saved& saved :
         std::vector<Saved>{{"[[1200.5,2],[-3,4],[5,6]]"},
                            {"\xef\xbb\xbf [\r\n [ 1.2005e3 , 2 ],\r\n [-3, 4],\n [5, 6]\n]\n"},
                            {"[[7,2,1200.5,0],[8,4,-3,null],[9,6,5,0]]", "columns=3,2"}}) {
        CHECK(read_text(saved.content, saved.options).fingerprint == points);
    }
    CHECK(costs_in("[[0,1,2],[3,0,4],[5,6,0]]", "matrix=true") ==
          std::vector<double>{0, 1, 2, 3, 0, 4, 5, 6, 0});
    CHECK_THAT(warning_from("[[1,5,5],[2,6,9],[3,7,2],[4,1,1]]"),
               Catch::Matchers::EndsWith("--columns 2,3"));
    CHECK_THAT(warning_from("[[0,1,5],[0,2,5],[0,3,5],[1,2,5],[1,3,5],[2,3,5]]"),
               Catch::Matchers::EndsWith("as CSV"));
}

TEST_CASE("a routing service's table gives its durations or its distances") {
    const char* both = R"({"code":"Ok","sources":[{"name":"a","location":[1,2]}],
                           "durations":[[0,1.5],[2,0]],"distances":[[0,30],[null,0]]})";
    CHECK(read_text(both, "cost=durations").read_as ==
          "2 cities, table of durations, asymmetric matrix in seconds");
    CHECK(costs_in(both, "cost=distances") == std::vector<double>{0, 30, forbidden, 0});
    CHECK(read_text(R"({"distances":[[0,3],[3,0]]})").read_as ==
          "2 cities, table of distances, symmetric matrix");
    CHECK_THAT(warning_from(R"({"durations":[[4,3],[3,7]]})"),
               Catch::Matchers::StartsWith("the diagonal is not zero"));
    for (const Refusal& refusal : std::vector<Refusal>{
             {both, R"(the JSON has "durations" and "distances"; choose one with --cost)"},
             {both, "--cost names 'km', but the JSON has", "cost=km"},
             {R"({"durations":[[0,1,2],[3,0,4]]})", "line 1: the JSON table is not square"},
         }) {
        CHECK(refusal.outcome() == refusal.message);
    }
}

TEST_CASE("GeoJSON points mean the same as a collection, a list or lines") {
    const std::uint64_t clean = read_text("lat,lon\n60.5,5.25\n-10,170\n").fingerprint;
    const std::string a = point_feature("5.25,60.5", R"("bbox":[1,2,3,4],"properties":null,)");
    const std::string b =
        point_feature("170,-10,812", R"("properties":{"coordinates":[1,2],"type":"Polygon"},)");
    const std::vector<std::string> texts{
        collection_of(a + "," + b),
        collection_of(
            a + "," + b,
            R"("crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:OGC:1.3:CRS84"}},)"),
        a + "\n" + b + "\n",
        "\x1e" + a + "\n\x1e" + b + "\n",
        "[" + a + "," + b + "]",
        R"({"coordinates":[[5.25,60.5],[170,-10]],"type":"MultiPoint"})"};
    for (const std::string& text : texts) {
        CAPTURE(text);
        CHECK(read_text(text).fingerprint == clean);
        CHECK(warning_from(text) == "0 warnings");
    }
}

TEST_CASE("GeoJSON keeps its ids and names, and a projected one lies in a plane") {
    const LoadedProblem input = read_text(collection_of(
        point_feature("500000,0", R"("id":70,)") + "," +
            point_feature("500003,4", R"("properties":{"id":9,"Name":"Noum\u00e9a \"N\""},)"),
        R"("crs":{"properties":{"name":"EPSG:32632"}},)"));
    CHECK(route_length(input.reduction, Route{0, 1}) == 10);
    CHECK((input.ids[0] == 70 && input.ids[1] == 9));
    CHECK((input.labels[0].empty() && input.labels[1] == "Nouméa \"N\""));
}

TEST_CASE("the order of GeoJSON's members never matters, and foreign ones say nothing") {
    std::vector<std::string> members{
        R"("type":"Feature")", R"("id":7)",
        R"("geometry":{"coordinates":[[5,60]],"type":"MultiPoint"})",
        R"("properties":{"title":"T","id":8,"name":"N","NAME":"M","label":"L"})",
        R"("distances":[[0,1],[2]],"centre":{"geometry":{"coordinates":[[1,2]]}})"};
    std::ranges::sort(members);
    do {
        const std::string feature = fmt::format("{{{}}}", fmt::join(members, ","));
        for (const std::string& text :
             {feature, collection_of(feature, R"("times":[[0]],"coordinates":[[3,4]],)")}) {
            const LoadedProblem input = read_text(text);
            REQUIRE((points_of(input) == std::vector<Point>{{60, 5}} && input.ids[0] == 7 &&
                     input.labels[0] == "N"));
        }
    } while (std::ranges::next_permutation(members).found);
}

TEST_CASE("a feature without geometry is passed over with a warning") {
    const std::string text = collection_of(point_feature("5,60") + R"(,
        {"type":"Feature","geometry":null},{"type":"Feature","id":"x"},)" +
                                           point_feature("") + "," + point_feature("6,61"));
    CHECK(read_text(text).cities() == 2);
    CHECK(warning_from(text) == "line 2: 3 features have no geometry, and are passed over");
}

TEST_CASE("Valhalla's and Google's tables give their costs, and forbid what has no route") {
    const std::vector<double> costs{0, 5, forbidden, 0};
    for (const Saved& saved : std::vector<Saved>{
             {R"({"sources_to_targets":[[{"time":0,"distance":0},{"distance":9,"time":5}],
                                   [{"time":null,"distance":null},{"time":0,"distance":0}]]})",
              "cost=time"},
             {R"({"sources_to_targets":{"durations":[[0,1],[2,0]],"distances":[[0,5],[null,0]]}})",
              "cost=distance"},
             {R"({"status":"OK","rows":[
            {"elements":[{"status":"NOT_FOUND"},{"duration":{"value":5},"status":"OK"}]},
            {"elements":[{"status":"ZERO_RESULTS"},{"duration":{"value":0},"status":"OK"}]}]})"}}) {
        CAPTURE(saved.content);
        CHECK(costs_in(saved.content, saved.options) == costs);
    }
}

TEST_CASE("a service's error shows its own message") {
    for (const char* reply : {R"({"code":"TooBig","message":"Too many"})",
                              R"({"error_code":150,"error":"Too many","status":"Bad Request"})",
                              R"({"rows":[],"status":"DENIED","error_message":"Too many"})",
                              R"({"error":{"code":6004,"message":"Too many"}})"}) {
        CHECK(error_from([&] { return read_text(reply); }) ==
              "line 1: the service sent no table, but says: Too many");
    }
}

TEST_CASE("a name with a zero byte is refused, since no route file could hold it") {
    for (const std::string& zero : {std::string(1, '\0'), std::string("\\u0000")}) {
        std::string id = R"("id":"ab",)";
        const std::string text = collection_of(point_feature("5,60", id.insert(7, zero)));
        CHECK_THROWS_AS(read_text(text), InputError);
    }
}

TEST_CASE("JSON is read across the reader's blocks, and in UTF-16") {
    std::string text;
    std::vector<Point> points;
    for (int city = 0; city < 30'000; ++city) {
        points.push_back({city % 89 + 0.125, city % 179 + 0.5});
        text += point_feature(fmt::format("{},{}", points.back().y, points.back().x),
                              fmt::format(R"("id":"\\{}\n",)", city));
    }
    std::string wide = "\xff\xfe";
    for (const char c : text) {
        wide += {c, '\0'};
    }
    for (const std::string& file : {text, wide}) {
        const LoadedProblem input = read_text(file);
        CHECK((points_of(input) == points));
        CHECK(input.labels[2999] == "\\2999\n");
    }
}

TEST_CASE("other JSON is refused as JSON") {
    for (const Refusal& refusal : std::vector<Refusal>{
             {R"({"cities":[[1,2],[3,4]]})", "line 1: this JSON is not a list of points"},
             {"[\n{\"x\":1,\"y\":2}]", "line 2: this JSON is not"},
             {"[1, 2, 3, 4]", "line 1: this JSON is not"},
             {"[[[1,2]]]", "line 1: this JSON is not"},
             {R"([["7",1,2]])", "line 1: the JSON value '7' is text, not a number"},
             {"// costs\n[[0, 1, 2, 3],\n[4, 0, 5, 6]]", "line 2: this looks like JSON"},
             {"costs = [[0, 1, 2, 3],\n[4, 0, 5, 6]];", "line 1: this looks like JSON"},
             {"[]", "line 1: the JSON list is empty"},
             {"[[1,2],\n[3]]", "line 2: this row of the JSON has fewer"},
             {"[[1,2],\n[3,4,5]]", "line 2: this row of the JSON has more"},
             {"[[1,2,3,4]]", "line 1: the JSON has rows of 4 numbers"},
             {"[[1,2],[3,4]", "line 1: the JSON is cut off"},
             {"[[1 2]]", "line 1: this is not valid JSON at '2]]': Missing a comma"},
             {"{'a': 1}", "line 1: this is not valid JSON at"},
             {"[[1,2]]\n[[3,4]]", "line 2: more JSON follows"},
             {"[[1,2],[3,true]]", "line 1: the JSON value 'true' is not a number"},
             {"[[1,2],\n[3,null],[5,6]]", "line 2: a coordinate is null"},
             {"[[1,2],[3,NaN],[5,6]]", "the entry [1, 1] is not a number"},
             {"[[0,1],[1,0]]", "these numbers could be costs or coordinates"},
             {R"({"type":"LineString","coordinates":[[1,2],[3,4]]})",
              "line 1: this GeoJSON holds a LineString"},
             {collection_of(R"({"type":"Feature","geometry":null})"), "there are no cities"},
             {collection_of(""), "there are no cities"},
             {point_feature("40,120"), "line 1: this position is not on the globe"},
             {point_feature("1"), "line 1: a GeoJSON position must be"},
             {R"({"a":)" + std::string(100'000, '['),
              "line 1: the JSON is nested deeper than the limit of 64"},
             {R"({"a":")" + std::string(3'000'000, 'a'), "line 1: a JSON string is longer"},
             {R"({"durations":[[0]],"durations":[]})", "line 1: the JSON has \"durations\" twice"},
         }) {
        CHECK(refusal.outcome() == refusal.message);
    }
}

} // namespace kdtour::testing
