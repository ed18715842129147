#include "io/read/table/pair_layout.hpp"

#include "io/costs.hpp"
#include "io/error.hpp"
#include "io/read/table/column_names.hpp"
#include "io/read/table/numbers.hpp"
#include "io/read/table/point_layout.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <set>

// A list of pairs gives itself away by its header, or else by naming the same cities again and
// again in its first two columns.

namespace kdtour {
namespace {

using Certainty = PairLayout::Certainty;

/// Names for the two ends of a pair. The vague ones count only if the rows bear them out.
struct EndNames {
    std::string_view from;
    std::string_view to;
};
constexpr EndNames clear_ends{"from source src origin orig input in von fromid fromnode originid",
                              "to target dst dest destination near nach toid tonode destinationid"};
constexpr EndNames vague_ends{"start u i tail", "end ziel v j head"};

constexpr std::string_view end_fillers = "id fid oid idx index no name node city stop point code "
                                         "zone location place station vertex";
constexpr std::string_view bookkeeping = "id fid oid objectid osmid idx index rank key unnamed";

/// Whether a name is one of `ends`, with nothing beside it but words such as "id".
bool names_end(std::string_view name, std::string_view ends) {
    std::vector<std::string> words = words_of(name);
    std::erase_if(words, [](const std::string& word) { return is_among(word, end_fillers); });
    return words.size() == 1 && is_among(words[0], ends);
}

/// How the cities recur in the two columns.
struct Recurrence {
    bool fits = true;      ///< no pair is repeated, and there are no more cities than pairs connect
    bool overlaps = false; ///< some city stands in both columns
    bool repeats = false;  ///< some city stands twice in the first
    bool is_ring = false;  ///< each city stands once in each
};

class PairFinder {
public:
    PairFinder(const TableSample& sample, const ReadOptions& options, const std::string& file)
        : sample_(sample), options_(options), file_(file) {
        layout_.separator = sample.separator;
    }

    std::optional<PairLayout> find() {
        const bool is_named = find_header(clear_ends);
        const bool is_vaguely_named = !is_named && find_header(vague_ends);
        if (!is_named && !is_vaguely_named) {
            find_unnamed_body();
        }
        if (body_.empty() || (names_points() && !options_.cost)) {
            return std::nullopt;
        }
        layout_.first_line = body_[0]->line;
        layout_.width = header_.empty() ? body_[0]->cells.size() : header_.size();
        if (!is_named && !options_.cost && !follows_counts() &&
            !rows_show_pairs(is_vaguely_named)) {
            return std::nullopt;
        }
        if (layout_.certainty != Certainty::possible) {
            choose_cost();
        }
        return layout_;
    }

    PairLayout find_attributes(const SampleRow& first) {
        layout_.separator = ' ';
        layout_.first_line = first.line;
        layout_.has_attributes = true;
        header_ = {"", ""};
        for (const auto& [name, value] : attributes_in(first.text)) {
            if (parse_real(value)) {
                header_.emplace_back(name);
            }
        }
        layout_.width = header_.size();
        choose_cost();
        return layout_;
    }

private:
    [[noreturn]] void fail(const Message& cause) const {
        throw InputError(file_, layout_.first_line, cause);
    }

    void take_rows(std::size_t first, const SampleRow* header) {
        for (const SampleRow& row : std::span(sample_.rows).subspan(first)) {
            const bool gives_units = body_.empty() && row.numbers == 0 &&
                                     row.cell(layout_.from).empty() && row.cell(layout_.to).empty();
            if (!row.remark && !gives_units) {
                body_.push_back(&row);
            }
        }
        if (header != nullptr) {
            header_ = header->cells;
            layout_.header_text = header->text;
        }
    }

    bool find_header(EndNames ends) {
        for (std::size_t i = 0; i < sample_.rows.size(); ++i) {
            const SampleRow& row = sample_.rows[i];
            if (row.numbers > 0) {
                if (!row.remark && row.cells.size() > 2 && row.numbers + 2 >= row.words) {
                    break;
                }
                continue;
            }
            const auto column = [&](std::string_view names) -> std::size_t {
                const auto fits = [&](const std::string& cell) { return names_end(cell, names); };
                return std::ranges::find_if(row.cells, fits) - row.cells.begin();
            };
            const std::size_t from = column(ends.from);
            const std::size_t to = column(ends.to);
            // A matrix may have cities that are called Origin and Destination.
            const auto is_city = [&](const SampleRow& other) {
                return other.numbers > 0 && other.cell(0) == row.cell(from);
            };
            if (std::max(from, to) < row.cells.size() &&
                std::ranges::none_of(sample_.rows, is_city)) {
                layout_.from = from;
                layout_.to = to;
                take_rows(i + 1, &row);
                return true;
            }
        }
        return false;
    }

    void find_unnamed_body() {
        const auto first = std::ranges::find_if(sample_.rows, [](const SampleRow& row) {
            return !row.remark && row.cells.size() > 2 &&
                   std::ranges::any_of(std::span(row.cells).subspan(2), is_value);
        });
        if (first != sample_.rows.end()) {
            const bool has_header =
                first != sample_.rows.begin() && first[-1].cells.size() == first->cells.size();
            take_rows(first - sample_.rows.begin(), has_header ? &first[-1] : nullptr);
        }
    }

    /// Whether the header names one pair of coordinates, and not one for each end.
    [[nodiscard]] bool names_points() const {
        const auto count = [&](ColumnRole role) { return columns_named(header_, role).size(); };
        return (count(ColumnRole::x) == 1 && count(ColumnRole::y) == 1) ||
               (count(ColumnRole::latitude) == 1 && count(ColumnRole::longitude) == 1) ||
               globe_columns_within(header_).size() == 2;
    }

    [[nodiscard]] bool is_numeric(std::size_t column) const {
        std::ptrdiff_t lead = 0;
        for (const SampleRow* row : body_) {
            const std::string_view cell = row->cell(column);
            lead += is_value(cell) ? 1 : is_blank_cost(cell) || is_forbidding_word(cell) ? 0 : -1;
        }
        return lead > 0 || layout_.has_attributes;
    }

    [[nodiscard]] Recurrence recurrence() const {
        std::set<std::string_view> origins;
        std::set<std::string_view> cities;
        std::set<std::pair<std::string_view, std::string_view>> pairs;
        Recurrence seen;
        for (const SampleRow* row : body_) {
            const std::string_view from = row->cell(layout_.from);
            const std::string_view to = row->cell(layout_.to);
            const auto is_city = [](std::string_view cell) {
                return !cell.empty() && !is_forbidding_word(cell) && !is_not_available(cell) &&
                       cell != "-" && (parse_id(cell) || !is_value(cell));
            };
            const bool is_loop = from == to && parse_real(row->cells.back()).value_or(0) != 0;
            if (!is_city(from) || !is_city(to) || is_loop || !pairs.emplace(from, to).second) {
                return {.fits = false};
            }
            origins.insert(from);
            cities.insert(to);
        }
        const std::size_t targets = cities.size();
        cities.insert(origins.begin(), origins.end());
        seen.fits = cities.size() <= body_.size() + 1;
        seen.overlaps = cities.size() < origins.size() + targets;
        seen.repeats = origins.size() < body_.size();
        seen.is_ring = !seen.repeats && targets == cities.size() && targets == body_.size();
        return seen;
    }

    /// Whether it is an edge list as Concorde takes it, under the counts of its cities and edges.
    [[nodiscard]] bool follows_counts() const {
        const SampleRow& counts = sample_.rows[0];
        const auto id = [](const SampleRow& row, std::size_t column) {
            return parse_id(row.cell(column)).value_or(-1);
        };
        const auto is_edge = [&](const SampleRow* row) {
            const auto [low, high] = std::minmax({id(*row, 0), id(*row, 1)});
            return low >= 0 && low < high && high <= id(counts, 0);
        };
        const auto is_no_row_number = [&](const SampleRow* a, const SampleRow* b) {
            return id(*b, 0) != id(*a, 0) + 1;
        };
        return counts.cells.size() == 2 && layout_.width == 3 && !options_.matrix &&
               (sample_.is_whole ? id(counts, 1) == std::ssize(body_)
                                 : id(counts, 1) >= id(counts, 0)) &&
               std::ranges::all_of(body_, is_edge) &&
               std::ranges::adjacent_find(body_, is_no_row_number) != body_.end();
    }

    /// Also sets how certain that is.
    bool rows_show_pairs(bool is_vaguely_named) {
        const Recurrence seen = options_.matrix ? Recurrence{.fits = false} : recurrence();
        if (!seen.fits || body_.size() < 3) {
            return false;
        }
        std::size_t numeric = 0;
        for (std::size_t column = 0; column < layout_.width; ++column) {
            numeric += is_numeric(column) ? 1 : 0;
        }
        const bool has_ids = is_numeric(layout_.from);
        if (numeric == 2 || (numeric == 3 && has_ids && !seen.repeats)) {
            layout_.certainty = Certainty::possible;
            return body_.size() > 3 && ((seen.overlaps && seen.repeats) || seen.is_ring);
        }
        if (has_ids != is_numeric(layout_.to) || !(seen.overlaps || seen.repeats)) {
            return false;
        }
        layout_.certainty = has_ids ? Certainty::likely : Certainty::certain;
        return !has_ids || (body_.size() > 3 && (layout_.width == 3 || is_vaguely_named));
    }

    /// Whether the column's name says that it holds something other than costs.
    [[nodiscard]] bool is_no_cost_column(std::size_t column) const {
        if (header_.empty()) {
            return false;
        }
        const std::string& name = header_[column];
        const std::vector<std::string> words = words_of(name);
        const auto is_coordinate = [&](ColumnRole role) {
            return !columns_named({&name, 1}, role).empty();
        };
        return name.empty() || (!words.empty() && is_among(words.back(), bookkeeping)) ||
               std::ranges::any_of(std::array{ColumnRole::x, ColumnRole::y, ColumnRole::latitude,
                                              ColumnRole::longitude},
                                   is_coordinate);
    }

    void choose_cost() {
        std::vector<std::size_t> costs;
        for (std::size_t column = 0; column < layout_.width; ++column) {
            if (column != layout_.from && column != layout_.to && is_numeric(column) &&
                (layout_.width == 3 || !is_no_cost_column(column))) {
                costs.push_back(column);
            }
        }
        if (options_.cost) {
            const auto column = column_meant(header_, layout_.width, *options_.cost);
            if (!column || column == layout_.from || column == layout_.to) {
                fail(option("cost") + " names " + excerpt(*options_.cost) +
                     ", which is no column of costs" +
                     (costs.empty() ? "" : "; there are " + describe_columns(header_, costs)));
            }
            costs = {*column};
        }
        if (costs.empty()) {
            fail("this is a list of pairs, but it has no column of costs; if its numbers are "
                 "coordinates, name them with " +
                 option("columns"));
        }
        if (costs.size() > 1) {
            fail("this is a list of pairs, and the columns " + describe_columns(header_, costs) +
                 " could all be its costs; choose one with " + option("cost"));
        }
        layout_.cost = costs[0];
        layout_.cost_name = header_.empty() ? std::to_string(costs[0] + 1) : header_[costs[0]];
    }

    const TableSample& sample_;
    const ReadOptions& options_;
    const std::string& file_;
    PairLayout layout_;
    std::vector<std::string> header_;
    std::vector<const SampleRow*> body_;
};

/// Whether a line is two words, and then a dictionary.
bool has_attributes(const SampleRow& row) {
    std::string_view rest = row.text;
    const bool has_ends = !take_word(rest).empty() && !take_word(rest).empty();
    rest = trimmed(rest);
    return !row.remark && has_ends && (rest == "{}" || rest.starts_with("{'")) &&
           rest.ends_with('}');
}

/// Whether a row, if it has a number, is two words and a number. A comma in that number may have
/// passed for the separator.
bool is_three_words(const SampleRow& row) {
    std::string_view rest = row.text;
    const bool has_ends = !take_word(rest).empty() && !take_word(rest).empty() &&
                          row.text.find(',') >= row.text.size() - rest.size();
    return row.remark || row.numbers == 0 || (has_ends && is_number(rest));
}

} // namespace

std::vector<Attribute> attributes_in(std::string_view line) {
    std::vector<Attribute> attributes;
    for (std::size_t colon = 0; (colon = line.find("':")) != std::string_view::npos;) {
        std::string_view name = line.substr(0, colon);
        name.remove_prefix(name.rfind('\'') + 1);
        line.remove_prefix(colon + 2);
        std::string_view value = trimmed(line.substr(0, line.find_first_of(",}")));
        if (value.starts_with("np.") && value.ends_with(')')) { // as in np.float64(2.5)
            value.remove_suffix(1);
            value.remove_prefix(value.find('(') + 1);
        }
        attributes.push_back({name, value});
    }
    return attributes;
}

std::optional<PairLayout> find_pair_layout(const TableSample& sample, const ReadOptions& options,
                                           const std::string& file) {
    if (!options.columns.empty()) {
        return std::nullopt;
    }
    if (const auto first = std::ranges::find(sample.rows, false, &SampleRow::remark);
        first != sample.rows.end() && has_attributes(*first)) {
        return PairFinder(sample, options, file).find_attributes(*first);
    }
    const auto has_words = [](const SampleRow& row) { return row.words > 0; };
    if (sample.separator == ' '
            ? std::ranges::any_of(sample.rows, has_words)
            : sample.separator == ',' && std::ranges::all_of(sample.rows, is_three_words)) {
        const TableSample words = split_into_words(sample);
        std::optional<PairLayout> layout = PairFinder(words, options, file).find();
        if (layout || sample.separator == ' ') {
            return layout;
        }
    }
    return PairFinder(sample, options, file).find();
}

} // namespace kdtour
