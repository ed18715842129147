#include "io/read/table/pair_layout.hpp"

#include "engine/model/instance.hpp"
#include "io/error.hpp"
#include "io/read/table/numbers.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>
#include <numeric>
#include <unordered_map>
#include <utility>

namespace kdtour {
namespace {

class PairReader {
public:
    PairReader(LineReader& lines, const TableSample& sample, const PairLayout& layout,
               const ReadOptions& options)
        : lines_(lines), sample_(sample), layout_(layout), options_(options),
          rows_(lines, layout.separator),
          numbers_(layout.separator, layout.has_attributes ? DecimalMark::point : options.decimal) {
        parsed_.file = lines.file();
        parsed_.problem.metric = Metric::matrix;
        parsed_.origin = "list of pairs, column " + layout.cost_name;
        const TableSample split = layout.separator == ' ' ? split_into_words(sample) : sample;
        for (const SampleRow& row : split.rows) {
            if (row.line >= layout.first_line && !row.remark) {
                numbers_.learn(row.cell(layout.cost));
            }
        }
    }

    /// Returns the number of cities.
    City read_rows() {
        while (rows_.next()) {
            if (is_skipped()) {
                lines_.count_idle_line();
            } else {
                read_pair();
            }
        }
        check_size();
        return static_cast<City>(names_.size());
    }

    ParsedProblem read() && {
        parsed_.problem.cities = read_rows();
        fill_matrix(number_cities());
        numbers_.warn_of_guess(parsed_);
        return std::move(parsed_);
    }

private:
    struct Pair {
        City from;
        City to;
        double cost;
    };

    bool is_skipped() {
        if (rows_.line() < layout_.first_line || rows_.text() == layout_.header_text ||
            rows_.text() == "EOF" || is_rule(rows_.cells())) {
            return true;
        }
        if (sample_.hash_is_data || !is_remark(rows_.cells(), rows_.text())) {
            return false;
        }
        if (is_value(rows_.cell(layout_.cost)) && !std::exchange(warned_of_remark_, true)) {
            parsed_.warn(rows_.line(), "rows that begin like this one are remarks, not pairs");
        }
        return true;
    }

    City city_in(std::size_t column) {
        const std::string_view name = rows_.cell(column);
        if (name.empty()) {
            rows_.fail("a city of this pair is missing");
        }
        const std::optional<std::int64_t> id = numbers_.id_in(name);
        const auto [entry, is_new] = city_of_.try_emplace(
            id ? std::to_string(*id) : std::string(name), static_cast<City>(names_.size()));
        if (is_new) {
            names_.push_back(name);
            ids_.push_back(id.value_or(-1));
        }
        if (names_.size() > max_matrix_cities) {
            rows_.fail(fmt::format("there are more cities than the limit of {} for costs",
                                   max_matrix_cities));
        }
        return entry->second;
    }

    std::string_view cost_cell() {
        if (layout_.has_attributes) {
            for (const auto& [name, value] : attributes_in(rows_.text())) {
                if (name == layout_.cost_name) {
                    return value;
                }
            }
            rows_.fail("the pair has no " + excerpt(layout_.cost_name));
        }
        const std::size_t cells = rows_.cells().size();
        if ((cells > layout_.width && !is_remark(rows_.cell(layout_.width))) ||
            rows_.written_cells() <=
                (layout_.separator == ' ' ? layout_.width - 1 : layout_.cost)) {
            rows_.fail(fmt::format("the row has {}, but the table has {} columns",
                                   counted(std::ssize(rows_.cells()), "cell", "cells"),
                                   layout_.width));
        }
        return rows_.cell(layout_.cost);
    }

    void read_pair() {
        const std::string_view cell = cost_cell();
        const City from = city_in(layout_.from);
        const City to = city_in(layout_.to);
        if (from == to) {
            lines_.count_idle_line();
            return;
        }
        if (pairs_.size() > names_.size() * names_.size() + max_idle_lines) {
            rows_.fail("the list repeats its pairs without end");
        }
        pair_lines_.push_back(rows_.line());
        pairs_.push_back(
            {from, to, is_blank_cost(cell) ? forbidden : numbers_.read_cost(cell, rows_)});
        if (pairs_.size() > max_asymmetric_cities * max_matrix_cities) {
            rows_.fail("there are more pairs than the largest matrix has");
        }
    }

    void check_size() const {
        const auto cities = static_cast<std::int64_t>(names_.size());
        if (cities > max_sparse_cities &&
            cities * cities > max_pair_sparsity * std::ssize(pairs_)) {
            throw InputError(parsed_.file, 0,
                             fmt::format("{} cities are more than the limit of {} for a list that "
                                         "gives under one in {} of their pairs",
                                         cities, max_sparse_cities, max_pair_sparsity));
        }
    }

    /// Names that are all whole numbers are ids, and put the cities in order. Returns each city's
    /// new number.
    std::vector<City> number_cities() {
        std::vector<City> order(names_.size());
        std::iota(order.begin(), order.end(), 0);
        if (std::ranges::count(ids_, -1) > 0) {
            parsed_.ids = CityIds(parsed_.problem.cities);
            parsed_.labels = names_;
            return order;
        }
        std::ranges::sort(order, {}, [&](City city) { return ids_[city]; });
        for (const City city : order) {
            parsed_.ids.push_back(ids_[city]);
        }
        return positions_of(order);
    }

    void fill_matrix(const std::vector<City>& number) {
        const std::size_t size = number.size();
        std::vector<double>& costs = parsed_.problem.costs;
        costs.assign(size * size, NAN);
        bool is_directed = false;
        for (std::size_t i = 0; i < pairs_.size(); ++i) {
            const auto [from, to, cost] = pairs_[i];
            double& entry = costs[number[from] * size + number[to]];
            if (!std::isnan(entry) && entry != cost) {
                throw InputError(parsed_.file, pair_lines_[i],
                                 fmt::format("the pair from {} to {} is repeated with another cost",
                                             excerpt(names_[from]), excerpt(names_[to])));
            }
            entry = cost;
            is_directed = is_directed || !std::isnan(costs[number[to] * size + number[from]]);
        }
        const bool mirrors = !is_directed || options_.mirror;
        for (std::size_t from = 0; from < size; ++from) {
            for (std::size_t to = 0; to < size; ++to) {
                if (double& entry = costs[from * size + to]; std::isnan(entry)) {
                    const double opposite = mirrors ? costs[to * size + from] : NAN;
                    entry = from == to ? 0 : std::isnan(opposite) ? forbidden : opposite;
                }
            }
        }
        if (layout_.certainty == PairLayout::Certainty::likely &&
            std::ranges::count(costs, forbidden) > 0) {
            parsed_.warn(0, "the rows are read as from, to and a cost, which " + option("cost") +
                                " confirms; if they are coordinates, give " + option("columns"));
        }
    }

    LineReader& lines_;
    const TableSample& sample_;
    const PairLayout& layout_;
    const ReadOptions& options_;
    RowReader rows_;
    NumberReader numbers_;
    ParsedProblem parsed_;
    std::unordered_map<std::string, City> city_of_;
    TextList names_;
    std::vector<std::int64_t> ids_; ///< -1 for a name that is no id
    std::vector<Pair> pairs_;
    std::vector<std::uint32_t> pair_lines_;
    bool warned_of_remark_ = false;
};

} // namespace

ParsedProblem read_pairs(LineReader& lines, const TableSample& sample, const PairLayout& layout,
                         const ReadOptions& options) {
    return PairReader(lines, sample, layout, options).read();
}

City count_paired_cities(LineReader& lines, const TableSample& sample, const PairLayout& layout,
                         const ReadOptions& options) {
    return PairReader(lines, sample, layout, options).read_rows();
}

} // namespace kdtour
