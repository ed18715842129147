#pragma once

#include "io/parsed_problem.hpp"
#include "io/read/table/sample.hpp"

namespace kdtour {

/// Where a list of pairs keeps what. Columns count from 0.
struct PairLayout {
    std::int64_t first_line = 1;
    char separator = ',';
    std::string header_text;
    std::size_t width = 3;
    std::size_t from = 0;
    std::size_t to = 1;
    std::size_t cost = 2;
    std::string cost_name;       ///< or the column's number
    bool has_attributes = false; ///< the cost stands in a Python dictionary, under its name

    enum class Certainty {
        certain,
        likely,   ///< nothing else fits, but it is all numbers
        possible, ///< it also reads as points, and those come first
    };
    Certainty certainty = Certainty::certain;
};

/// Nothing unless the rows are from, to and a cost. Throws `InputError` if several columns could be
/// that cost.
[[nodiscard]] std::optional<PairLayout>
find_pair_layout(const TableSample& sample, const ReadOptions& options, const std::string& file);

struct Attribute {
    std::string_view name;
    std::string_view value;
};

/// The entries of the dictionary that ends a line of NetworkX: "0 1 {'weight': 2.5}".
[[nodiscard]] std::vector<Attribute> attributes_in(std::string_view line);

/// A row is from, to and a cost. If no pair is given both ways, each cost holds both ways. A pair
/// that is missing is forbidden.
[[nodiscard]] ParsedProblem read_pairs(LineReader& lines, const TableSample& sample,
                                       const PairLayout& layout, const ReadOptions& options);

} // namespace kdtour
