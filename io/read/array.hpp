#pragma once

#include "io/parsed_problem.hpp"

namespace kdtour {

/// A rectangle of numbers without names, as NumPy and JSON hold them.
struct NumberArray {
    NarrowArray values; ///< by rows
    std::size_t columns = 0;
    std::string index_prefix = {}; ///< for messages: "3, " if it is entry 3 of a stack

    [[nodiscard]] std::size_t rows() const { return values.size() / columns; }
    [[nodiscard]] double at(std::size_t row, std::size_t column) const {
        return values.view()[row * columns + column];
    }
};

enum class ArrayContent { points, costs, neither };

/// What an array of this shape holds, as far as the shape tells.
[[nodiscard]] ArrayContent array_content(std::size_t rows, std::size_t columns,
                                         const ReadOptions& options);

/// Reads the entry at a row and a column.
using EntryReader = std::function<double(std::size_t, std::size_t)>;

/// A square of costs. Its entries are asked for once each, row by row. `index_prefix` is as above.
[[nodiscard]] ParsedProblem read_square(City size, const EntryReader& entry,
                                        const std::string& index_prefix, const std::string& file,
                                        const ReadOptions& options);

/// The array must hold points or costs.
[[nodiscard]] ParsedProblem read_array(const NumberArray& array, const std::string& file,
                                       const ReadOptions& options);

} // namespace kdtour
