// Lines that end in a bare carriage return never form a run, so a file with such line ends is the
// slow, obvious reading of the same file.

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/reading.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace kdtour::testing {
namespace {

/// All that a reading gives, or its error.
std::string outcome_of(std::string_view text) {
    std::string outcome;
    const std::string error = error_from([&] {
        const LoadedProblem input = read_text(text);
        outcome = fmt::format("{} {}", input.read_as, input.fingerprint);
        for (const std::string& warning : input.warnings) {
            outcome += warning.substr(warning.find(": "));
        }
        std::size_t hash = 0;
        for (const TextList* list : {&input.labels, &input.table.rows}) {
            for (std::size_t i = 0; i < list->size(); ++i) {
                hash = 31 * hash + std::hash<std::string_view>()((*list)[i]);
            }
        }
        outcome += fmt::format(" {}", hash);
        return true;
    });
    return outcome.empty() ? error : outcome;
}

/// Each of `odd_lines` in turn is put at a random place among plain ones.
void check_as_one_by_one(std::string_view head, int cities, const auto& plain_line,
                         const std::vector<std::string>& odd_lines) {
    Random random(41);
    for (const std::string& odd : odd_lines) {
        const auto place = cities - random.below(cities / 2);
        const char* line_end = random.below(2) == 0 ? "\n" : "\r\n";
        std::string fast(head);
        std::string slow(head);
        for (int city = 1; city <= cities; ++city) {
            const std::string line = city == place && !odd.empty() ? odd : plain_line(city);
            fast.append(line).append(line_end);
            slow.append(line).append("\r");
        }
        CAPTURE(odd, place);
        with_threads(2, [&] { CHECK(outcome_of(fast) == outcome_of(slow)); });
    }
}

} // namespace

TEST_CASE("TSPLIB's coordinates read in runs as they do line by line, errors included") {
    const auto line = [](int city) {
        return fmt::format("{} {}.5 {}", city, city * 7 % 1000, city % 91);
    };
    const std::string head = "EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n";
    check_as_one_by_one(head, 6000, line,
                        {"", " ", "# remark", "9999 1 2 Oslo", "9999.0\u00a01 2", "7 1 2",
                         "9999 1 nan", "9999 1", "9999 1 2 3", "-4 1 2", "EOF",
                         "DISPLAY_DATA_SECTION", "-1", std::string("9999 1 2\0", 9)});
    check_as_one_by_one("DIMENSION: 5000\n" + head, 6000, line, {""});
    check_as_one_by_one("DIMENSION: 7000\n" + head, 6000, line, {""});
    check_as_one_by_one(head, 160'000, line, {"7 1 2"}); // more than is parsed at once
}

TEST_CASE("a table's rows read in runs as they do one by one, errors and warnings included") {
    const auto row = [](int city) {
        return fmt::format("{},né {},{}.5,{}", city, city, city % 89, city % 170);
    };
    std::string tall_cell = "9999,\"a";
    for (int line = 0; line < 3000; ++line) {
        tall_cell += "\n1,b,2.5,3";
    }
    check_as_one_by_one("id,name,lat,lon\n", 6000, row,
                        {"", "id,name,lat,lon", "#9,a,1,2", "Total,,1,2", "x,a,1,2", "7,a,1,2",
                         "9999,ü,1,2", "9999,\"a,b\",1°30'N,2", "9999,a,91,2", "9999,a,1,2,3",
                         "9999,a,\"1,5\",2", "9999,\"a,1,2", "9999,a,1", tall_cell + "\",1,2"});
    const auto whole = [](int city) { return fmt::format("{} {}", city * 7, city % 91); };
    check_as_one_by_one("6001\n", 6000, whole, {""});
    check_as_one_by_one("", 6000, whole, {"1,5 2", "1.234 2", "1,234 2", "5", "1 2 # remark"});
}

} // namespace kdtour::testing
