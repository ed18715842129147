#pragma once

#include "engine/model/length.hpp"

#include <optional>
#include <string>
#include <vector>

namespace kdtour::report {

enum class Emphasis { none, best, tied };

/// Plain text, which may come from a user's file.
struct Cell {
    std::string text;
    std::string hint = {}; ///< shown on hovering
    Emphasis emphasis = Emphasis::none;
};

/// Empty where there is no value.
[[nodiscard]] Cell number_cell(std::optional<double> value, int decimals);
[[nodiscard]] Cell length_cell(std::optional<Length> length);

/// With the decimals of `like`, or one if that is whole.
[[nodiscard]] Cell mean_cell(std::optional<Length> mean, std::optional<Length> like);

/// With three significant digits or more.
[[nodiscard]] Cell seconds_cell(std::optional<double> seconds);

struct Column {
    std::string title;
    bool is_text = false; ///< aligned left and sorted as words; the others hold numbers
};

struct Table {
    std::vector<Column> columns;
    std::vector<std::vector<Cell>> rows = {};
    std::string top_row = {}; ///< HTML header cells that stand above the columns' titles

    /// Removes the columns that no row fills: those with one of these titles or, without any, all.
    void drop_empty_columns(std::initializer_list<std::string_view> titles = {});

    /// Aligned for a terminal.
    [[nodiscard]] std::string text() const;

    /// Sortable by the page's script.
    [[nodiscard]] std::string html() const;
};

} // namespace kdtour::report
