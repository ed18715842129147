#include "io/error.hpp"
#include "io/text/text.hpp"
#include "jobs/record.hpp"
#include "jobs/values.hpp"
#include "tests/support/catch.hpp"

#include <nlohmann/json.hpp>

namespace kdtour {

TEST_CASE("every option reads back from the text that a record keeps") {
    const OptionValues values{{"preset", "best"},
                              {"time-limit", "0.25"},
                              {"target", "9007199254740993"},
                              {"target-gap", "0"},
                              {"best-known", "1.5"},
                              {"bound", "true"},
                              {"prove", "true"},
                              {"initial-tour", "a\nb"},
                              {"construct", "dnn"},
                              {"improve", "2opt,1.5opt"},
                              {"neighbours", "8"},
                              {"path-length", "3"},
                              {"kicks", "0"},
                              {"generations", "7"},
                              {"population", "30"},
                              {"restarts", "2"},
                              {"open", "true"},
                              {"start", "Oslo"},
                              {"seed", "18446744073709551615"},
                              {"end", "5"},
                              {"metric", "maximum"},
                              {"columns", "x,3"},
                              {"matrix", "true"},
                              {"decimal", "comma"},
                              {"encoding", "CP1251"},
                              {"instance", "4"},
                              {"cost", "km"},
                              {"mirror", "true"},
                              {"header", "true"}};
    CHECK(values.size() == setting_table().size());
    Settings settings;
    CHECK(option_values(settings).empty());
    for (const auto& [name, value] : values) {
        set_option(settings, name, value);
    }
    CHECK(option_values(settings) == values);
}

TEST_CASE("names and values are taken as people type them") {
    Settings settings;
    set_option(settings, "Time_Limit", "1h30m");
    set_option(settings, "--neighbors", "010");
    set_option(settings, "improve", "none");
    set_option(settings, "kicks", "1e6");
    CHECK(option_values(settings) == OptionValues{{"time-limit", "5400"},
                                                  {"neighbours", "10"},
                                                  {"improve", "none"},
                                                  {"kicks", "1000000"}});
    CHECK(seconds_value("250ms") == 0.25);
    CHECK(seconds_value("1.5s") == 1.5);
}

TEST_CASE("senseless values are refused") {
    const OptionValues values{{"time-limit", "nan"}, {"restarts", "0"},    {"seed", "-1"},
                              {"target", "inf"},     {"target-gap", "-1"}, {"kicks", "1.5"},
                              {"improve", "lk,"},    {"preset", "fast"},   {"columns", "x"},
                              {"open", "maybe"},     {"colour", "red"}};
    for (const auto& option : values) {
        Settings settings;
        CHECK_THROWS_AS(set_option(settings, option.first, option.second), UsageError);
    }
    for (const char* time : {"", "-1", "5x", "h", "1h-5m", "1h30"}) {
        CHECK_THROWS_AS(seconds_value(time), UsageError);
    }
}

TEST_CASE("a record reads back exactly, and a torn one not at all") {
    Record record;
    record.file = "a \"b\"\\\n\x01é";
    record.instance = 3;
    record.cities = 5;
    record.status = Status::interrupted;
    record.length = 1152921504606846975.0L;
    record.best_known = nine_digits(0.1L / 3);
    record.seconds = 1e-6;
    record.options = {{"seed", "2"}};
    record.seed = 18446744073709551615U;
    record.error = "none";
    record.continued = 2;
    record.ended_by = EndedBy::proof;
    record.optimal = true;
    record.cpu_seconds = 0.1;
    record.host = "node";
    Json object = record_json(record);
    object["later"] = Json::array({1});
    const std::string json = json_text(object);
    CHECK(record_from_json(json) == record);
    for (std::size_t size = 0; size < json.size(); ++size) {
        REQUIRE_FALSE(record_from_json(json.substr(0, size)));
    }
}

TEST_CASE("a bound's gap is never understated") {
    const auto gap = [](Length length, Length bound) {
        Record record;
        record.length = length;
        record.lower_bound = bound;
        return record.bound_gap_percent();
    };
    CHECK(gap(101, 100) == 1);
    CHECK(gap(0, 0) == 0);
    CHECK(gap(-100, -101) == 1);
    CHECK_FALSE(gap(5, 0));
    CHECK_FALSE(gap(5, -1));
}

TEST_CASE("text from files cannot steer a terminal or break JSON") {
    CHECK(printable("é\x1b[2J\xc2\x9b\xff") == "é\\x1b[2J\\u009b\\xff");
    CHECK(json_text("\x1b\x7f\xc2\x9b\u200fé") == R"("\u001b\u007f\u009b\u200fé")");
    CHECK(json_text("\xed\xa0\x80") == "\"\xef\xbf\xbd\xef\xbf\xbd\xef\xbf\xbd\"");
    CHECK(excerpt(std::string(50, 'a')) == "'" + std::string(40, 'a') + "...'");
}

} // namespace kdtour
