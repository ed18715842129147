#include "io/write/route_file.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/reading.hpp"

namespace kdtour::testing {
namespace {

void check_all_read_as(const LoadedProblem& clean, const std::vector<Saved>& files) {
    for (const Saved& file : files) {
        CAPTURE(file.content);
        const LoadedProblem input = read_text(file.content, file.options);
        CHECK(input.fingerprint == clean.fingerprint);
        CHECK(input.warnings.empty());
    }
}

} // namespace

TEST_CASE("a table of points means the same however it is saved") {
    const LoadedProblem clean = read_text("1200.5 2\n-3 4.25\n5 6\n");
    REQUIRE(points_of(clean) == std::vector<Point>{{1200.5, 2}, {-3, 4.25}, {5, 6}});
    check_all_read_as(
        clean,
        {
            {"1200.5,2\r\n-3,4.25\r\n5,6"},
            {"1200.5, 2\r-3, 4.25\r5, 6\r"},
            {"1200,5 2\n-3 4,25\n5 6\n"},
            {"1.200,5;2\n-3;4,25\n5;6\n"},
            {"1 200,5\t2\n−3\t4,25\n５\t6\n"},
            {"\"1,200.5\",\"2\"\n\"-3\",\"4.25\"\n\"5\",\"6\"\n"},
            {"\"1200,5\",2\n-3,\"4,25\"\n5,6\n"},
            {"1 1200.5 2\n2 -3 4.25\n3 5 6\nEOF\n"},
            {"1.0e+00 1.2005e+03 2\n2.0e+00 -3 4.25\n3.0e+00 5 6\n"},
            {"3\n1200.5 2\n-3 4.25\n5 6\n"},
            {"Board 4, revision B\n\n1200.5 2\n-3 4.25\n5 6\n"},
            {"Name: plan\nDimension: 2\nx,y\n1200.5,2\n-3,4.25\n5,6\n"},
            {"# y x\n2 1200.5\n4.25 -3\n6 5\n"},
            {"New York 1200.5 2\nOslo -3 4.25\nRio de Janeiro 5 6\n"},
            {"Y (mm) X (mm)\n2 1200.5\n4.25 -3\n6 5\n"},
            {"y x\n\"a\" 2 1200.5\n\"b\" 4.25 -3\n\"c\" 6 5\n"},
            {"sep=;\nPlan;2024;12\n;;\nY;Size X;X\nmm;mm;mm\n2;1;1200,5\n;;\n4,25;1;-3\n6;1;5"},
            {",,\n,across,up\n,1200.5,2\n,-3,4.25\n,5,6\n"},
            {"name,x,y,note\n\"A, \"\"1\"\"\nB\",1200.5,2\n5\" nail,-3,4.25,a;b\nNan,5,6,7"},
            {"name,x,y\n#1,1200.5,2\n#2,-3,4.25\n#3,5,6\n"},
            {"name,x,y\n\"#1\",1200.5,2\nB,-3,4.25\n\"% C\",5,6\n"},
            {"\"# plan\"\n1200.5,2\n\"# more\",\"\"\n-3,4.25\n5,6\n"},
            {"1\u202f200,5 2\n-3 4,25\n5 6\n"},
            {"[a] 1200.5 2\n[b] -3 4.25\n[c] 5 6\n"},
            {"[1,] 1200.5 2\n[2,] -3 4.25\n[3,] 5 6\n"},
            {"GPSLat,GPSLon,x,y\n0.5,0,1200.5,2\n1,1,-3,4.25\n2,2,5,6\n"},
            {"from,to,x,y\nA,B,1200.5,2\nB,C,-3,4.25\nC,A,5,6\n"},
            {"#,x,y\n1,1200.5,2\n2,-3,4.25\n#,x,y\n3,5,6\n"},
            {"| x | y |\n|---|---|\n| 1200.5 | 2 |\n| -3 | 4.25 |\n| 5 | 6 |\n"},
            {"floor,x,y,z\n7,1200.5,2,\n7,-3,4.25,\n8,5,6,\n"},
            {"a,b,c\n2,0.5,1200.5\n4.25,0.5,-3\n6,0.5,5\n", "columns=C,1"},
            {"x,y,lat,lon\n1200.5,2,0,0\n-3,4.25,1,1\n5,6,2,2\n", "metric=euclidean"},
        });
}

TEST_CASE("latitude and longitude are found by name, in any order and notation") {
    const LoadedProblem clean = read_text("lat,lon\n-18.5,178.25\n1.125,-171.75\n");
    REQUIRE(clean.reduction.instance.space.metric == Metric::sphere);
    check_all_read_as(
        clean, {
                   {"stop_lng;decimalLatitude\n178,25;-18,5\n-171,75;1,125\n"},
                   {"Lat (°),Long (°),Altitude\n18°30'S,178.25 E,5\nN 1°7'30\",171.75°W,9\n"},
                   {"City name Lon Lat\nNew Suva 178.25 -18.5\nApia -171.75 1.125\n"},
                   {"File,GPSLongitude,GPSLatitude\na,178.25,-18.5\nb,-171.75,1.125\n"},
                   {"ALAND\tINTPTLAT\tINTPTLONG\n7.5\t-18.5\t178.25\n9\t+1.125\t-171.75\n"},
                   {"geolon,geolat\n178.25,-18.5\n-171.75,1.125\n", "columns=1,2"},
                   {"lon,lat\n178.25,-18.5\n-171.75,1.125\n", "columns=lon,lat"},
                   {"-18.5 178.25\n1.125 -171.75\n", "metric=great-circle"},
               });
}

TEST_CASE("a mark before three digits follows the table's habits or --decimal") {
    const auto first_x = [](const char* text, const char* options = "") {
        return points_of(read_text(text, options))[0].x;
    };
    CHECK(first_x("1.234,5\n6,7\n") == 1.234);
    CHECK(first_x("1,234;5\n6;7\n") == 1.234);
    CHECK(first_x("1.234;5,5\n6;7\n") == 1234);
    CHECK(first_x("1.234;5\n6;7\n", "decimal=comma") == 1234);
    CHECK(first_x("1,234\t5\n6\t7\n", "decimal=point") == 1234);
}

TEST_CASE("a decimal mark that was only guessed draws a warning that names the other") {
    CHECK_THAT(warning_from("1.234\t5\n6\t7\n"), Catch::Matchers::EndsWith("--decimal comma"));
    CHECK_THAT(warning_from("1,234;5\n6;7\n"), Catch::Matchers::EndsWith("--decimal point"));
    CHECK(warning_from("1.234,5.678\n6.000,7.125\n") == "0 warnings");
    CHECK(warning_from("1.234\t5\n6\t7\n", "decimal=point") == "0 warnings");
    std::string settled_late = "x\ty\n";
    for (int row = 0; row < 3000; ++row) {
        settled_late += row == 2500 ? "0.5\t2\n" : "1.234\t5\n";
    }
    CHECK(warning_from(settled_late) == "0 warnings");
}

TEST_CASE("a first row that may be no city draws a warning, and --header leaves it out") {
    const std::string rows = "120,40\n15,310\n480,95\n260,420\n";
    for (const char* first : {"0,1\n", "1,2\n", "4,0\n", "4,2\n", "2,4\n"}) {
        CAPTURE(first);
        CHECK(read_text(first + rows).cities() == 5);
        CHECK_THAT(warning_from(first + rows), Catch::Matchers::EndsWith("give --header"));
        check_all_read_as(read_text(rows), {{first + rows, "header=true"}});
    }
    CHECK_THAT(warning_from("0,1,2\n1,120,40\n2,15,310\n3,480,95\n"),
               Catch::Matchers::EndsWith("give --header"));
    CHECK(warning_from("0 1\n1 1\n1 0\n0 0\n") == "0 warnings");
    check_all_read_as(read_text(rows), {{"x,y\n" + rows, "header=true"}});
}

TEST_CASE("unnamed columns that look like degrees draw a hint") {
    for (const char* text : {"60.39,5.32\n63.43,10.4\n59.33,18.07\n",
                             "a,b\n-74.0060,40.7128\n-118.2437,34.0522\n-87.6298,41.8781\n",
                             "-33.87 151.21\n51.51 -0.13\n40.71 -74.01\n"}) {
        CHECK_THAT(warning_from(text),
                   Catch::Matchers::StartsWith("the coordinates are read as a plane"));
        CHECK(warning_from(text, "metric=euclidean") == "0 warnings");
    }
    for (const char* text : {"x,y\n60.39,5.32\n63.43,10.4\n59.33,18.07\n", "60 5\n63 10\n59 18\n",
                             "0.713 0.925\n0.851 0.837\n0.962 0.744\n"}) {
        CHECK(warning_from(text) == "0 warnings");
    }
}

TEST_CASE("a reading is described by its columns, its distance and its unit") {
    CHECK(read_text("n,x,y\nA,1,2\nB,3,4\n").read_as ==
          "2 cities, columns x and y, plane distance");
    CHECK(read_text("7 9\n").read_as == "1 city, columns 1 and 2, plane distance");
    CHECK(read_text("X (mm),Y (mm),Z (mm)\n1,2,3\n").read_as ==
          "1 city, columns X (mm), Y (mm) and Z (mm), distance in space in mm");
    CHECK(read_text("lon,lat\n1,2\n").read_as ==
          "1 city, columns lat and lon, great-circle distance in metres");
    CHECK(read_text(",a,b,c\na,0,1,inf\nb,2,0,3\nc,4,5,0\n").read_as ==
          "3 cities, asymmetric matrix, 1 forbidden connection");
    CHECK(read_text("EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 1\n").read_as ==
          "1 city, GEO, great-circle distance in kilometres, rounded");
}

TEST_CASE("ids, names and a third coordinate are kept") {
    const LoadedProblem input = read_text("z,name,id,x,y\n1,Oslo,30,0,0\n7,Noum\xe9"
                                          "a,10,2,3\n",
                                          "start=Nouméa");
    CHECK(input.ids[0] == 30);
    CHECK(input.reduction.ends.start == 1);
    CHECK(route_length(input.reduction, Route{1, 0}) == 14);
    CHECK(read_text(",0,1\n0,1.5,2\n1,3,4\n2,5,6\n").ids[2] == 2);
}

TEST_CASE("whatever a table loses or guesses draws a warning") {
    for (const char* text :
         {"name,x,y\nA,1,2\nB,3,4\nTotal,4,6\n", "n,x,y\nA,1,2\n#C,9,9\nB,3,4\n",
          "10 1 2\n30 3 4\n", "x,y\nA,1,2\nB,3,4\n", "Year,2024\n\n1,2\n3,4\n"}) {
        CAPTURE(text);
        const LoadedProblem input = read_text(text);
        CHECK(points_of(input) == std::vector<Point>{{1, 2}, {3, 4}});
        CHECK(input.warnings.size() == 1);
    }
}

TEST_CASE("a matrix means the same however it is saved") {
    const LoadedProblem one_way = read_text("0,1,2,3\n4,0,5,6\n7,8,0,9\n10,11,12.5,0\n");
    REQUIRE(route_length(one_way.reduction, Route{0, 1, 2, 3}) == 25);
    check_all_read_as(
        one_way, {
                     {"Minutes by road\n\n0 1 2 3\n4 0 5 6\n7 8 0 9\n10 11 12.5 0\n"},
                     {"4\n0 1 2 3\n4 0 5 6\n7 8 0 9\n10 11 12.5 0\n"},
                     {",a,b,c,d,Note\na,0,1,2,3\nb,4,0,5,6,toll\nc,7,8,0,9,\nd,10,11,12.5,0\n"},
                     {"999;1;2;3\n4;999;5;6\n7;8;999;9\n10;11;12,5;999\n"},
                     {"from/to,x,y,z,w\nx,,1,2,3\ny,4,,5,6\nz,7,8,,9\nw,10,11,12.5,\n"},
                     {",d,c,b,a\na,3,2,1,0\nb,6,5,0,4\nc,9,0,8,7\nd,0,12.5,11,10\n"},
                     {"a b c d\na - 1 2 3\nb 4 - 5 6\nc 7 8 - 9\nd 10 11 12.5 -\n"},
                     {"a,b,c,d\n0,1,2,3\n4,0,5,6\n7,8,0,9\n10,11,12.5,0\n"},
                     {"a,0,1,2,3\nb,4,0,5,6\nc,7,8,0,9\nd,10,11,12.5,0\n"},
                     {",1,2,3,4\n1,0,1,2,3\n2,4,0,5,6\n3,7,8,0,9\n4,10,11,12.5,0\n"},
                     {"1,2,3,4\n0,1,2,3\n4,0,5,6\n7,8,0,9\n10,11,12.5,0\n"},
                     {"5,1,2,3\n4,6,5,6\n7,8,7,9\n10,11,12.5,8\n", "matrix=true"},
                 });
    check_all_read_as(read_text("0 5 3 4\n5 0 6 7\n3 6 0 9\n4 7 9 0\n"),
                      {
                          {",5,3,4\n5,,6,7\n3,6,,9\n4,7,9,\n"},
                          {"- 5 3 4\n5 - 6 7\n3 6 - 9\n4 7 9 -\n"},
                          {"n/a,5,3,4\n5,n/a,6,7\n3,6,n/a,9\n4,7,9,n/a\n"},
                          {",a,b,c,d\na,0\nb,5,0\nc,3,6,0\nd,4,7,9,0\n"},
                          {",a,b,c,d\na,,5,3,4\nb,,,6,7\nc,,,,9\nd,,,,\n"},
                      });
}

TEST_CASE("a broken or ambiguous table is refused with its line, cause and cure") {
    for (const Refusal& refusal : std::vector<Refusal>{
             {"", "the file is empty"},
             {"Dear reader,\nno cities here.\n", "found no cities"},
             {"x,y\n", "line 1: the table has a header but no cities"},
             {"x,y\n1,2\n3,\n", "line 3: the coordinate is missing"},
             {"n,x,y\nA,n/a,n/a\nB,1,2\n", "line 2: the coordinate 'n/a' is not a number"},
             {"oops,2\n3,4\n5,6\n", "line 1: the coordinate 'oops' is not a number"},
             {"x,y\n#DIV/0!,2\n3,4\n5,6\n", "line 2: the coordinate '#DIV/0!' is not a number"},
             {"1 2\nNaN 4\n", "line 2: the coordinate 'NaN' is not a number"},
             {"1 2\n3 -inf\n", "line 2: the coordinate '-inf' is infinite"},
             {"x,y\n1,2\n1,234,5\n6,7\n", "line 3: the row has 3 cells"},
             {"x,y\n26,59,38,86\n23,28,46,17\n", "line 2: the row has 4 cells"},
             {"1 5 5\n2 6 6\n7 7\n4 8 8\n", "line 3: the row has 2 cells"},
             {"1;2,5\n3;4.5\n", "line 2: the coordinate '4.5' does not fit the table's decimal"},
             {"1.234;5\n6;7\n", "line 1: the mark in '1.234' could be"},
             {"id,x,y\n1,0,0\n2,1,1\n1,2,2\n", "line 4: the id 1 is repeated"},
             {"id,x,y\nA,0,0\nB,1,1\nA,2,2\n", "line 4: the id 'A' is repeated"},
             {"1 5 5\n2 6 6\n2 7 7\n4 8 8\n", "line 3: the id 2 is repeated"},
             {"4\n1 2\n3 4\n", "line 3: 2 cities were found, but"},
             {"n,x,y\nA,1,2\n\"B,3,4\nC,5,6\n", "line 3: a quote opens here"},
             {"n,x,y\nA,1,2\n\"B,3,4\n\"C,5,6\n", "line 3: a quote opens here"},
             {"1.5 2 3\n4 5 6\n", "line 1: the columns 1, 2, 3 all hold numbers"},
             {"1,1,2,3\n2,1,4,3\n3,5,1,3\n4,4,4,1", "line 1: the columns 1, 2, 3, 4 all hold"},
             {"x1,y1,x2,y2\n1,2,3,4\n", "line 2: the columns 'x1', 'y1', 'x2', 'y2' could all"},
             {"x,y\n1,2\n", "line 2: --columns names 'z', which is not", "columns=x,z"},
             {"x,y\n1,2\n", "line 2: either of the columns", "metric=great-circle"},
             {"lat,lon\n1,2\n178,-18\n", "line 3: the latitude '178' is not on the globe"},
             {"0 1 2\n1 0 3\n2 3 0\n", "line 1: these numbers could be costs or coordinates"},
             {"0 1 2 3\n1 0 3 4\n2 3 0 5\n", "line 3: only 3 of 4 rows"},
             {"0 1 2 3\n1 0 3 4\n2 3 0 5\n3 4", "line 4: cost 3 of 4 in this row is missing"},
             {",a,b\na,0,-inf\nb,1,0\n", "line 2: the cost '-inf' is infinite"},
             {",a,b\na,0,1\na,1,0\n", "line 3: the row 'a' is repeated"},
             {",a,b,Sum\na,0,1,1\nb,2,0,2\nSum,2,1,3\n", "line 4: this row is named like a sum"},
             {"1 2\n3 4\n", "--start '9' is not the id or the name", "start=9"},
         }) {
        CHECK(refusal.outcome() == refusal.message);
    }
}

TEST_CASE("a route is written as the user's own rows, with formulas made text") {
    const auto table = [](const char* text, RouteFormat format = RouteFormat::csv) {
        return route_text(format, read_text(text), Route{1, 0}, 0);
    };
    CHECK(table("Title\nn;x;y;note\n\"A\";1,50;-2;\nB;3;4;\"a\nb\"\n") ==
          "n;x;y;note\nB;3;4;\"a\nb\"\n\"A\";1,50;-2;\n");
    CHECK(table("n,x,y\n=1+1,1,-2\n@B,3,4\n") == "n,x,y\n'@B,3,4\n'=1+1,1,-2\n");
    CHECK(table("New York 1,5 2\nOslo 3 4\n") == "Oslo,3,4\nNew York,\"1,5\",2\n");
    CHECK(table("1,2\n3,4\n", RouteFormat::tsv) == "3\t4\n1\t2\n");
    CHECK(table(",a,=b\na,0,1\n=b,2,0\n") == "id,name\n2,'=b\n1,a\n");
    CHECK(table("EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n5 0 1\n6 2 3") ==
          "id,latitude,longitude\n6,2,3\n5,0,1\n");
}

} // namespace kdtour::testing
