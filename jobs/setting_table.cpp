#include "engine/solve.hpp"
#include "io/error.hpp"
#include "io/source/encoding.hpp"
#include "io/text/text.hpp"
#include "jobs/settings.hpp"
#include "jobs/values.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <limits>

namespace kdtour {
namespace {

using Words = std::vector<std::string>;

Words split_list(std::string_view text, std::string_view separators) {
    Words items;
    for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
        end = text.find_first_of(separators);
        items.emplace_back(trimmed(text.substr(0, end)));
    }
    return items;
}

// A kind of value is a type with `parse` and its inverse `text`.

struct Kind {
    static Words choices() { return {}; }
};

template <auto Parse>
struct Number : Kind {
    static auto parse(std::string_view text) { return Parse(text); }
    static std::string text(Length value) { return length_text(value); }
};

/// Where the engine sets no upper limit, nor does this.
template <class Integer, std::int64_t Low, std::int64_t High = std::numeric_limits<Integer>::max()>
struct Whole : Kind {
    static Integer parse(std::string_view text) {
        return static_cast<Integer>(whole_value(text, Low, High));
    }
    static std::string text(Integer value) { return std::to_string(value); }
};

struct Seed : Number<seed_value> {
    static std::string text(std::uint64_t value) { return std::to_string(value); }
};

struct Switch : Number<switch_value> {
    static std::string text(bool value) { return value ? "true" : "false"; }
};

struct Text : Kind {
    static std::string parse(std::string_view text) {
        if (text.empty()) {
            throw UsageError("the value is empty");
        }
        return std::string(text);
    }
    static std::string text(const std::string& value) { return value; }
};

struct Encoding : Text {
    static std::string parse(std::string_view text) {
        if (!is_encoding(std::string(text))) {
            throw UsageError("expected an encoding such as UTF-8, CP1251 or UTF-16LE, not " +
                             excerpt(text));
        }
        return upper_case(text);
    }
};

/// One of the words that `Choices` lists.
template <auto Choices>
struct Word : Text {
    static Words choices() { return Choices(); }
    static std::string parse(std::string_view text) {
        std::string word = lower_case(trimmed(text));
        if (std::ranges::count(choices(), word) == 0) {
            throw UsageError(fmt::format("expected one of {}, not {}", fmt::join(choices(), ", "),
                                         excerpt(text)));
        }
        return word;
    }
};

template <const auto& Names>
struct Choice {
    static Words choices() {
        Words words;
        for (const auto& named : Names) {
            words.emplace_back(named.name);
        }
        return words;
    }
    static auto parse(std::string_view text) {
        return *value_of(Names, Word<choices>::parse(text));
    }
    static std::string text(auto value) { return std::string(name_of(Names, value)); }
};

struct Improvements {
    using One = Word<improvement_names>;

    static Words choices() {
        Words words = One::choices();
        words.insert(words.begin(), "none");
        return words;
    }
    static Words parse(std::string_view text) {
        Words methods;
        for (const std::string& word : split_list(text, ",+")) {
            if (lower_case(word) != "none") {
                methods.push_back(One::parse(word));
            }
        }
        return methods;
    }
    static std::string text(const Words& methods) {
        return methods.empty() ? "none" : fmt::to_string(fmt::join(methods, ","));
    }
};

struct Columns : Kind {
    static Words parse(std::string_view text) {
        Words names = split_list(text, ",");
        if (names.size() < 2 || names.size() > 3 || std::ranges::count(names, "") > 0) {
            throw UsageError("expected two or three columns such as x,y or 2,3, not " +
                             excerpt(text));
        }
        return names;
    }
    static std::string text(const Words& names) { return fmt::to_string(fmt::join(names, ",")); }
};

template <class Value>
const Value& held(const Value& value) {
    return value;
}

template <class Value>
Value held(const std::optional<Value>& value) {
    return value.value_or(Value{});
}

auto& field(auto& settings, auto Options::*member) {
    return settings.search.*member;
}

auto& field(auto& settings, auto ReadOptions::*member) {
    return settings.read.*member;
}

auto& field(auto& settings, auto Settings::*member) {
    return settings.*member;
}

template <auto Member, class Value>
Setting option(const char* name, const char* value_name, const char* help,
               SettingGroup group = SettingGroup::search, const char* alias = "") {
    const auto set = [](Settings& settings, std::string_view text) {
        field(settings, Member) = Value::parse(text);
    };
    const auto get = [](const Settings& settings) -> std::optional<std::string> {
        static const Settings defaults;
        if (field(settings, Member) == field(defaults, Member)) {
            return std::nullopt;
        }
        return Value::text(held(field(settings, Member)));
    };
    return {name, value_name, help, group, Value::choices(), alias, set, get};
}

/// Each value adds to those before it. As text, they stand one on each line.
Setting initial_tour_option() {
    const auto set = [](Settings& settings, std::string_view text) {
        for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
            end = text.find('\n');
            settings.initial_tours.push_back(Text::parse(text.substr(0, end)));
        }
    };
    const auto get = [](const Settings& settings) -> std::optional<std::string> {
        if (settings.initial_tours.empty()) {
            return std::nullopt;
        }
        return fmt::to_string(fmt::join(settings.initial_tours, "\n"));
    };
    return {"initial-tour",
            "FILE",
            "Start from this tour, or from all of this instance in a result folder; may be "
            "repeated. The result is never longer than the best of them",
            SettingGroup::search,
            {},
            "",
            set,
            get};
}

constexpr auto search = SettingGroup::search;
constexpr auto input = SettingGroup::input;

} // namespace

const std::vector<Setting>& setting_table() {
    static const std::vector<Setting> table{
        option<&Options::preset, Choice<preset_names>>(
            "preset", "NAME", "How hard to search; the default, good, ends by itself"),
        option<&Options::time_limit, Number<seconds_value>>(
            "time-limit", "T",
            "Wall time for each instance, reading included: 90, 1.5s, 20m, 8h. With no preset or "
            "method named, kdtour chooses the best use of it"),
        option<&Settings::target, Number<length_value>>("target", "LENGTH",
                                                        "Stop at this length or shorter"),
        option<&Settings::target_gap, Number<percent_value>>(
            "target-gap", "PERCENT", "Stop this close to the best known length; 0 stops at it"),
        option<&Settings::best_known, Number<length_value>>(
            "best-known", "LENGTH", "The length that gaps are measured from"),
        option<&Options::bound, Switch>(
            "bound", "",
            "Also compute a lower bound, and say how far from optimal the tour can be"),
        option<&Options::prove, Switch>(
            "prove", "",
            "Then cut and branch until the tour is proven optimal, or the time limit ends"),
        initial_tour_option(),
        option<&Options::construction, Word<construction_names>>("construct", "METHOD",
                                                                 "How to build the first tour"),
        option<&Options::improvements, Improvements>("improve", "METHOD,...",
                                                     "How to shorten it; methods run in turn"),
        option<&Options::neighbours, Whole<int, 1>>("neighbours", "N", "Candidates for each city",
                                                    search, "neighbors"),
        option<&Options::path_length, Whole<int, min_path_length, max_path_length>>(
            "path-length", "N", "Cities in each path of 2path (default 4)"),
        option<&Options::kicks, Whole<std::int64_t, 0>>(
            "kicks", "N", "Kicks for each restart: a budget that repeats exactly"),
        option<&Options::generations, Whole<std::int64_t, 0>>("generations", "N",
                                                              "Generations of eax"),
        option<&Options::population, Whole<int, 2>>("population", "N",
                                                    "Tours in the population of eax"),
        option<&Options::restarts, Whole<int, 1>>("restarts", "R", "Independent runs (default 1)"),
        option<&Options::seed, Seed>("seed", "S", "The seed of all chance (default 1)"),

        option<&ReadOptions::open, Switch>("open", "", "A path that does not return to its start",
                                           input),
        option<&ReadOptions::start, Text>("start", "ID", "The first city, by id or name", input),
        option<&ReadOptions::end, Text>("end", "ID", "The last city of an open path", input),
        option<&ReadOptions::metric, Choice<distance_names>>(
            "metric", "NAME", "Measure this distance between points, unrounded", input),
        option<&ReadOptions::columns, Columns>(
            "columns", "X,Y[,Z]",
            "A table's coordinates, by name or by number from 1; latitude first on the globe",
            input),
        option<&ReadOptions::matrix, Switch>("matrix", "", "The table holds costs, not points",
                                             input),
        option<&ReadOptions::cost, Text>(
            "cost", "NAME",
            "The costs to use: a column of a list of pairs, or a table of a JSON file", input),
        option<&ReadOptions::mirror, Switch>(
            "mirror", "",
            "Costs that are given one way hold both ways, as in a triangle padded with zeros",
            input),
        option<&ReadOptions::header, Switch>(
            "header", "", "A table's first row is no city, although it holds only numbers", input),
        option<&ReadOptions::decimal, Choice<decimal_mark_names>>(
            "decimal", "MARK", "The decimal mark of a table's numbers", input),
        option<&ReadOptions::encoding, Encoding>(
            "encoding", "NAME", "How a text file's bytes are read, such as CP1251 or UTF-16LE",
            input),
        option<&ReadOptions::instance, Whole<std::int64_t, 1>>(
            "instance", "N", "Which instance of a file that holds many, from 1", input),
    };
    return table;
}

} // namespace kdtour
