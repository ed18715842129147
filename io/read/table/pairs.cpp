#include "io/read/table/pair_layout.hpp"

#include "engine/model/instance.hpp"
#include "io/arc_list.hpp"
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

    ParsedProblem read() && {
        while (rows_.next()) {
            if (is_skipped()) {
                lines_.count_idle_line();
            } else {
                read_pair();
            }
        }
        parsed_.problem.cities = static_cast<City>(names_.size());
        take_costs(number_cities());
        numbers_.warn_of_guess(parsed_);
        return std::move(parsed_);
    }

private:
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
        if (names_.size() > max_cities) {
            rows_.fail(fmt::format("there are more cities than the limit of {}", max_cities));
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
        arcs_.add({from, to, is_blank_cost(cell) ? forbidden : numbers_.read_cost(cell, rows_)},
                  names_.size(), parsed_.file, rows_.line());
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

    void take_costs(const std::vector<City>& number) {
        const Costs& costs = parsed_.problem.costs = std::move(arcs_).finish(
            number, options_.mirror ? Mirroring::always : Mirroring::if_one_way, parsed_.file,
            [&](City city) { return excerpt(names_[city]); });
        if (layout_.certainty == PairLayout::Certainty::likely &&
            (costs.is_sparse() || costs.find([](double cost) { return cost == forbidden; }))) {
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
    ArcList arcs_;
    bool warned_of_remark_ = false;
};

} // namespace

ParsedProblem read_pairs(LineReader& lines, const TableSample& sample, const PairLayout& layout,
                         const ReadOptions& options) {
    return PairReader(lines, sample, layout, options).read();
}

} // namespace kdtour
