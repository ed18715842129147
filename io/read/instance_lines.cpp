#include "io/costs.hpp"
#include "io/doubts.hpp"
#include "io/error.hpp"
#include "io/read/format.hpp"
#include "io/read/table/table.hpp"
#include "io/text/text.hpp"
#include "spatial/costs_builder.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace kdtour {
namespace {

bool is_output(std::string_view word) {
    return word.size() == 6 && lower_case(word) == "output";
}

/// The route that the words list, from 1 or from 0 and closed or not. Empty if they list none.
Route listed_route(std::string_view words, City cities) {
    Route route;
    for (auto word = take_word(words); !word.empty(); word = take_word(words)) {
        const std::int64_t id = parse_id(word).value_or(-1);
        if (id < 0 || id > cities || std::ssize(route) > cities) {
            return {};
        }
        route.push_back(static_cast<City>(id));
    }
    if (std::ssize(route) == cities + 1 && route.front() == route.back()) {
        route.pop_back();
    }
    if (std::ssize(route) != cities) {
        return {};
    }
    const City first = std::min(std::ranges::min(route), 1);
    std::vector<bool> visited(cities);
    for (City& city : route) {
        city -= first;
        if (city == cities || visited[city]) {
            return {};
        }
        visited[city] = true;
    }
    return route;
}

/// Fewer numbers on a line without "output" are a row of a table.
constexpr std::size_t fewest_bare_numbers = 8;

/// A line, cut at the word "output".
struct SplitLine {
    std::vector<std::string_view> numbers;
    bool has_output = false;
    std::string_view tour;
};

SplitLine split_line(std::string_view rest) {
    SplitLine line;
    for (auto word = take_word(rest); !word.empty(); word = take_word(rest)) {
        if (is_output(word)) {
            line.has_output = true;
            line.tour = trimmed(rest);
            break;
        }
        line.numbers.push_back(word);
    }
    return line;
}

/// The side of the square that so many numbers fill, or 0.
City square_side(std::size_t count) {
    const auto side = static_cast<std::size_t>(std::llround(std::sqrt(count)));
    return side * side == count ? static_cast<City>(side) : 0;
}

/// Whether the numbers fill a square whose diagonal is all 0, or all as large as any of them.
bool shows_diagonal(const SplitLine& line) {
    const std::size_t side = square_side(line.numbers.size());
    if (side < 3) {
        return false;
    }
    const std::optional<double> mark = parse_cost(line.numbers[0]);
    for (std::size_t i = 0; i < line.numbers.size(); i += side + 1) {
        if (parse_cost(line.numbers[i]) != mark) {
            return false;
        }
    }
    const auto is_above = [&](std::string_view word) {
        return parse_cost(word) > mark && parse_cost(word) != forbidden;
    };
    return mark == 0 || std::ranges::none_of(line.numbers, is_above);
}

/// Where it could be either, a line with "output" holds points.
bool holds_costs(const SplitLine& line, const ReadOptions& options) {
    const City side = square_side(line.numbers.size());
    if (options.matrix || options.metric || side < 3) {
        return options.matrix;
    }
    return !listed_route(line.tour, side).empty() ||
           ((side % 2 == 1 || !line.has_output) && shows_diagonal(line));
}

/// One line, with all that it takes to parse it on another thread.
struct InstanceLine {
    std::string file;
    std::int64_t number = 0;
    std::string text;
    bool needs_output = false;

    [[noreturn]] void fail(const Message& cause) const { throw InputError(file, number, cause); }

    void read_points(const SplitLine& line, Problem& problem) const {
        if (line.numbers.size() % 2 == 1) {
            fail("the last city has only one coordinate; if the line holds costs, give " +
                 option("matrix"));
        }
        problem.distance = Distance::euclidean;
        problem.points.reserve(line.numbers.size() / 2 + 1);
        for (std::size_t i = 0; i < line.numbers.size(); i += 2) {
            problem.points.push_back(
                {coordinate_in(line.numbers[i], *this), coordinate_in(line.numbers[i + 1], *this)});
        }
        problem.cities = static_cast<City>(problem.points.size());
    }

    void read_costs(const SplitLine& line, Problem& problem) const {
        problem.metric = Metric::matrix;
        problem.cities = square_side(line.numbers.size());
        if (problem.cities == 0) {
            fail(fmt::format("the line has {} numbers, which is no square of costs",
                             line.numbers.size()));
        }
        const std::size_t size = problem.cities;
        const auto cost_at = [&](std::size_t from, std::size_t to) {
            const std::string_view word = line.numbers[from * size + to];
            const std::optional<double> cost = parse_cost(word);
            if (const char* fault = cost && from == to ? nullptr : cost_fault(cost)) {
                fail(fmt::format("the cost {} {}", excerpt(word), fault));
            }
            return cost.value_or(0);
        };
        problem.costs = tabulated(problem.cities, CostShape::square, cost_at);
    }

    [[nodiscard]] ParsedProblem parse(const ReadOptions& options) const {
        const SplitLine line = split_line(text);
        if (needs_output && !line.has_output) {
            fail("the line ends before 'output': it is cut off");
        }
        if (line.numbers.empty()) {
            fail("there are no cities before 'output'");
        }
        ParsedProblem parsed;
        parsed.file = file;
        if (holds_costs(line, options)) {
            read_costs(line, parsed.problem);

        } else {
            read_points(line, parsed.problem);
        }
        warn_of_doubts(parsed, options);
        const City cities = parsed.problem.cities;
        parsed.ids = CityIds(cities);
        parsed.given_route = listed_route(line.tour, cities);
        if (parsed.given_route.empty() && !line.tour.empty()) {
            parsed.warn(number, fmt::format("what follows 'output' is no tour of the {} cities, so "
                                            "no best length is known",
                                            cities));
        }
        if (parsed.given_route.empty() && parsed.problem.costs.size() == 0 && !options.metric &&
            shows_diagonal(line)) {
            parsed.warn(number,
                        "the line is read as points; if it holds costs, give " + option("matrix"));
        }
        return parsed;
    }
};

bool has_output_lines(LineReader& lines) {
    std::string storage;
    return std::ranges::any_of(lines.sample(), [&](const std::string& line) {
        std::string_view rest = plain_spelling(line, storage);
        std::string_view word = take_word(rest);
        std::size_t numbers = 0;
        for (; parse_cost(word); word = take_word(rest)) {
            ++numbers;
        }
        // Without a tour after it, "output" could be the name at the end of a table's row.
        return is_output(word) && numbers >= (trimmed(rest).empty() ? 6U : 2U);
    });
}

/// Whether all lines are long runs of numbers, and together are no table.
bool has_bare_lines(LineReader& lines, const ReadOptions& options) {
    std::string storage;
    std::vector<std::size_t> counts;
    std::size_t squares = 0;
    std::size_t counted_rows = 0;
    double last_first = 0;
    for (const std::string& sampled : lines.sample()) {
        const std::string_view text = trimmed(plain_spelling(sampled, storage));
        if (text.empty() || text[0] == '#') {
            continue;
        }
        const SplitLine line = split_line(text);
        if (line.numbers.size() < fewest_bare_numbers ||
            !std::ranges::all_of(line.numbers,
                                 [](auto word) { return parse_cost(word).has_value(); })) {
            return false;
        }
        const double first = parse_cost(line.numbers[0]).value_or(0);
        counted_rows += !counts.empty() && first == last_first + 1 ? 1 : 0;
        last_first = first;
        squares += shows_diagonal(line) ? 1 : 0;
        counts.push_back(line.numbers.size());
    }
    const bool has_ids = counts.size() > 1 && 2 * counted_rows >= counts.size();
    if (counts.empty() || has_ids || counts.size() == counts[0] || !options.columns.empty()) {
        return false;
    }
    if (squares == counts.size()) {
        return true;
    }
    if (options.matrix) {
        return lines.sample_is_whole() && square_side(counts[0]) > 0 &&
               !looks_like_matrix(lines, {});
    }
    return counts[0] % 2 == 0 && !looks_like_matrix(lines, options);
}

class InstanceLineReader final : public FormatReader {
public:
    InstanceLineReader(LineReader& lines, const ReadOptions& options)
        : lines_(lines), options_(options), needs_output_(has_output_lines(lines)) {}

    [[nodiscard]] bool holds_many() const override { return true; }

    bool advance() override {
        line_ = lines_.next_filled().value_or("");
        return !line_.empty();
    }

    ParsedProblem read() override { return current().parse(options_); }

    PendingParse defer() override {
        return [line = current(), options = options_] { return line.parse(options); };
    }

    InputSize size() override {
        const SplitLine line = split_line(line_);
        const bool is_matrix = holds_costs(line, options_);
        const std::int64_t cities =
            is_matrix ? square_side(line.numbers.size()) : std::ssize(line.numbers) / 2;
        return reduced_size(std::max<std::int64_t>(cities, 1), is_matrix, is_matrix, options_);
    }

private:
    [[nodiscard]] InstanceLine current() const {
        return {lines_.file(), lines_.number(), std::string(line_), needs_output_};
    }

    LineReader& lines_;
    const ReadOptions& options_;
    bool needs_output_;
    std::string_view line_;
};

} // namespace

bool looks_like_instance_lines(LineReader& lines, const ReadOptions& options) {
    return has_output_lines(lines) || has_bare_lines(lines, options);
}

std::unique_ptr<FormatReader> instance_line_reader(LineReader& lines, const ReadOptions& options) {
    return std::make_unique<InstanceLineReader>(lines, options);
}

} // namespace kdtour
