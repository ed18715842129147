#pragma once

#include "io/source/lines.hpp"

#include <vector>

namespace kdtour {

/// Splits lines into rows of cells, as spreadsheets quote them: a cell in double quotes may hold
/// separators, line ends and doubled quotes. The separator ' ' stands for any run of white space.
class RowSplitter {
public:
    enum class State { whole, open_quote, stray_quote, too_wide };

    explicit RowSplitter(char separator) : separator_(separator) {}
    RowSplitter(const RowSplitter&) = delete;
    RowSplitter& operator=(const RowSplitter&) = delete;

    /// Begins a row, or continues it after `State::open_quote`.
    State feed(std::string_view line);

    /// Of a whole row: trimmed, unquoted, and without empty cells at the end.
    [[nodiscard]] std::vector<std::string_view>& cells() { return cells_; }

    /// The cells of that row with the empty ones at its end.
    [[nodiscard]] std::size_t written_cells() const { return written_cells_; }

    /// The row as it was written.
    [[nodiscard]] const std::string& text() const { return text_; }

private:
    void split_plain(std::string_view line);
    State split_quoted(std::string_view line, bool continued);

    char separator_;
    bool in_quotes_ = false;
    std::size_t written_cells_ = 0;
    std::string text_;
    std::string plain_;
    std::string unquoted_;
    std::vector<std::size_t> ends_;
    std::vector<std::string_view> cells_;
};

/// Empty past the end of the row, or without a column.
[[nodiscard]] std::string_view cell_at(const auto& cells, std::optional<std::size_t> column) {
    return column && *column < cells.size() ? std::string_view(cells[*column]) : std::string_view();
}

/// The cell that `RowSplitter` reads as `text`.
[[nodiscard]] std::string in_quotes(std::string_view text);

/// The message for `RowSplitter::State::too_wide`.
[[nodiscard]] std::string too_wide_cause();

/// Gives `visit` each row of some lines that is not empty, and the line on which it begins. Returns
/// the last line with too many cells, or 0.
std::int64_t split_rows(const std::deque<std::string>& lines, char separator,
                        const std::function<void(RowSplitter&, std::int64_t)>& visit);

/// The rows of a table that are not empty.
class RowReader : private RowSplitter {
public:
    RowReader(LineReader& lines, char separator) : RowSplitter(separator), lines_(lines) {}

    /// Moves to the next row; false at the end. Throws `InputError` for a quote that is not closed.
    bool next();

    using RowSplitter::cells, RowSplitter::text, RowSplitter::written_cells;

    [[nodiscard]] std::string_view cell(std::size_t column) { return cell_at(cells(), column); }

    /// The line on which the row begins.
    [[nodiscard]] std::int64_t line() const { return line_; }

    /// Throws `InputError` for this row.
    [[noreturn]] void fail(const Message& cause) const;

private:
    LineReader& lines_;

    std::int64_t line_ = 0;
};

} // namespace kdtour
