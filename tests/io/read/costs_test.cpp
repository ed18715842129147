#include "tests/support/catch.hpp"
#include "tests/support/reading.hpp"

#include <fmt/format.h>

namespace kdtour::testing {
namespace {

constexpr double no = forbidden;

void check_all_hold(const std::vector<double>& costs, const std::vector<Saved>& files) {
    for (const Saved& file : files) {
        CAPTURE(file.content);
        CHECK(costs_in(file.content, file.options) == costs);
        CHECK(warning_from(file.content, file.options) == "0 warnings");
    }
}

} // namespace

TEST_CASE("a connection is forbidden in every common spelling, and in every format of costs") {
    const std::vector<double> costs{0, no, no, 3, 4, 0, 5, no, 7, 8, 0, 9, 1, 2, 6, 0};
    for (const std::string word :
         {"inf", "Inf", "+INF", "Infinity", "∞", "null", "NULL", "None", "NA", "n/a", "1e999",
          "9223372036854775807", "9.22337E+18", "18446744073709551615", "1.7976931348623157e308"}) {
        const std::string flat = fmt::format("0 {0} {0} 3 4 0 5 {0} 7 8 0 9 1 2 6 0", word);
        check_all_hold(
            costs,
            {{fmt::format("0 {0} {0} 3\n4 0 5 {0}\n7 8 0 9\n1 2 6 0\n", word)},
             {fmt::format(",a,b,c,d\na,{0},{0},{0},3\nb,4,{0},5,{0}\nc,7,8,{0},9\nd,1,2,6,{0}\n",
                          word)},
             {fmt::format("from,to,km\n1,2,{0}\n1,4,3\n2,1,4\n2,3,5\n2,4,{0}\n3,1,7\n3,2,8\n"
                          "3,4,9\n4,1,1\n4,2,2\n4,3,6\n",
                          word)},
             {"TYPE: ATSP\nDIMENSION: 4\nEDGE_WEIGHT_SECTION\n" + flat},
             {flat + " output 1 4 2 3"}});
    }
    check_all_hold(costs,
                   {{"0,,,3\n4,0,5,\n7,8,0,9\n1,2,6,0\n"},
                    {";a;b;c;d\na;0;-;x;3\nb;4;0;5;\nc;7;8;0;9\nd;1;2;6;0\n"},
                    {"[[0,null,Infinity,3],[4,0,5,9223372036854775807],[7,8,0,9],[1,2,6,null]]"}});
}

TEST_CASE("blanks mirror only in a half that is wholly blank") {
    check_all_hold({0, 1, no, 3, 1, 0, 4, 5, no, 4, 0, 6, 3, 5, 6, 0},
                   {{",a,b,c,d\na,0,1,,3\nb,,0,4,5\nc,,,0,6\nd,,,,0\n"},
                    {",a,b,c,d\na,0\nb,1,0\nc,,4,0\nd,3,5,6,0\n"},
                    {",a,b,c,d\na,0,NA,NA,NA\nb,1,0,NA,NA\nc,Inf,4,0,NA\nd,3,5,6,0\n"}});
    const char* ring = ",a,b,c\na,0,1,\nb,,0,2\nc,3,,0\n";
    CHECK(costs_in(ring) == std::vector<double>{0, 1, no, no, 0, 2, 3, no, 0});
    CHECK_THAT(warning_from(ring), Catch::Matchers::EndsWith("give --mirror"));
    check_all_hold({0, 1, 3, 1, 0, 2, 3, 2, 0}, {{ring, "mirror=true"}});
}

TEST_CASE("a wide matrix whose first rows all end in blanks has its full size") {
    constexpr int size = 400;
    std::string text;
    for (int from = 0; from < size; ++from) {
        for (int to = 0; to < size; ++to) {
            const bool is_near = std::abs(from - to) < 40;
            text.append(from == to ? "0" : is_near ? "10" : "").append(to + 1 < size ? "," : "\n");
        }
    }
    CHECK(read_text(text).cities() == size);
}

TEST_CASE("a triangle padded with zeros draws a warning, and --mirror mirrors it") {
    for (const char* text :
         {"0 1 2 3\n0 0 4 5\n0 0 0 6\n0 0 0 0\n",
          ",a,b,c,d\na,0,0,0,0\nb,1,0,0,0\nc,2,4,0,0\nd,3,5,6,0\n",
          "[[0,1,2,3],[0,0,4,5],[0,0,0,6],[0,0,0,0]]",
          "TYPE: ATSP\nDIMENSION: 4\nEDGE_WEIGHT_SECTION\n0 1 2 3 0 0 4 5 0 0 0 6 0 0 0 0"}) {
        CHECK_THAT(warning_from(text), Catch::Matchers::EndsWith("give --mirror"));
        CHECK(read_text(text).reduction.asymmetric);
        check_all_hold({0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0}, {{text, "mirror=true"}});
    }
}

TEST_CASE("a list that gives no pair both ways is symmetric, however it is saved") {
    check_all_hold(
        {0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 1200.5, 3, 5, 1200.5, 0},
        {
            {"from,to,cost\nA,B,1\nA,C,2\nD,A,3\nB,C,4\nB,D,5\nC,D,1200.5\nA,A,0\nA,B,1\n"},
            {"from, to, d\n, , km\n1, 2, 1\n1, 3, 2\n1, 4, 3\n2, 3, 4\n2, 4, 5\n3, 4, 1200.5\n"},
            {"A B 1\nA C 2\nA D 3\nB C 4\nB D 5\nC D 1200.5\n"},
            {"2 3 1200.5\n0 1 1\n0 2 2\n0 3 3\n1 2 4\n1 3 5\n"},
            {"Stadt 1;Stadt 2;km\nA;B;1\nA;C;2\nA;D;3\nB;C;4\nB;D;5\nC;D;1.200,5\n"},
            {"# source target weight\n1 2 1\n1 3 2\n1 4 3\n2 3 4\n2 4 5\n3 4 1200.5\n"},
            {",weight,target,source\n0,1,B,A\n1,2,C,A\n2,3,D,A\n3,4,C,B\n4,5,D,B\n5,1200.5,D,C\n"},
            {"ObjectID,Name,OriginID,DestinationID,DestinationRank,Total_Length\n1,a - b,1,2,1,1\n"
             "2,a - c,1,3,2,2\n3,a - d,1,4,3,3\n4,b - c,2,3,1,4\n5,b - d,2,4,2,5\n6,c - "
             "d,3,4,1,1200.5\n"},
            {"u,v,s,m\n1,2,9,1\n1,3,9,2\n1,4,9,3\n2,3,9,4\n2,4,9,5\n3,4,9,1200.5\n", "cost=M"},
            {"a b {'weight': 1}\na c {'weight': 2}\na d {'weight': 3}\nb c {'kind': 'x', 'weight': "
             "4}\n"
             "b d {'weight': np.float64(5.0)}\nc d {'weight': 1200.5}\n"},
        });
}

TEST_CASE("a list that gives a pair both ways is directed, and forbids what it leaves out") {
    const char* list = "from,to,s\n30,10,1\n10,30,2\n10,20,3\n20,30,4\n";
    check_all_hold({0, 3, 2, no, 0, 4, 1, no, 0}, {{list}});
    check_all_hold({0, 3, 2, 3, 0, 4, 1, 4, 0}, {{list, "mirror=true"}});
    const LoadedProblem input = read_text(list);
    CHECK(input.ids.find(20) == 1);
    CHECK(input.read_as ==
          "3 cities, list of pairs, column s, asymmetric matrix, 2 forbidden connections");
    CHECK(peek_input(MemoryFile(list).path()).cities == 6);
    CHECK(read_text("from,to,s\nA,B,1\nB,C,1\nC,A,1\n", "start=C").reduction.ends.start == 2);
}

TEST_CASE("rows that could be pairs or points draw a warning that names the other reading") {
    const char* ring = "0 1 5\n1 2 7\n2 3 4\n3 0 9\n";
    CHECK_THAT(warning_from(ring), Catch::Matchers::StartsWith("the rows are read as points"));
    CHECK(route_length(read_text(ring, "cost=3").reduction, Route{0, 1, 2, 3}) == 25);
    CHECK_THAT(warning_from("A,B,1,2\nA,C,3,4\nB,C,5,6\nC,A,7,8\n"),
               Catch::Matchers::EndsWith("--cost"));
    CHECK_THAT(warning_from("0 1 5\n0 2 1\n1 2 7\n2 3 4\n3 0 9\n"),
               Catch::Matchers::EndsWith("--columns"));
    CHECK(read_text(",Origin,Destination\nOrigin,0,1\nDestination,2,0\n").cities() == 2);
}

TEST_CASE("broken costs are refused with their line and cause") {
    for (const Refusal& refusal : std::vector<Refusal>{
             {"from,to,m,s\nA,B,1,2\n",
              "line 2: this is a list of pairs, and the columns 'm', 's'"},
             {"from,to,m,s\nA,B,1,2\n", "line 2: --cost names 'km', which is no column", "cost=km"},
             {"source,target\n1,2\n2,3\n", "line 2: this is a list of pairs, but it has no column"},
             {"from,to,m\nA,B,1\nB,C,2\nA,B,3\n", "line 4: the pair from 'A' to 'B' is repeated"},
             {"from,to,m\nA,B,1\nB,C\n", "line 3: the row has 2 cells"},
             {"from,to,m\nA,B,1\nB,C,1,200\n", "line 3: the row has 4 cells"},
             {"from,to,m\nA,B,1\nTotal,,1\n", "line 3: a city of this pair is missing"},
             {"from,to,m\nA,B,1\nC,D,2\n", "no tour avoids the forbidden connections: nothing "
                                           "leads from city 1 ('A') to city 3 ('C')"},
             {"from,to,m\nA,B,1\nB,C,1\nC,A,1\nC,D,1\n",
              "no tour avoids the forbidden connections: city 4 ('D') has only one neighbour"},
             {"0,1,2,3\n4,0,5,6\n7,8,0,9\n1,2", "line 4: cost 3 of 4 in this row is missing"},
             {",a,b\na,0,nan\nb,1,0\n", "line 2: the cost 'nan' is not a number"},
             {",a,b\na,0,1e30\nb,1,0\n",
              "line 2: the cost '1e30' is beyond the limit of 1e15; write inf"},
         }) {
        CHECK(refusal.outcome() == refusal.message);
    }
}

} // namespace kdtour::testing
