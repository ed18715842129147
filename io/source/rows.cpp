#include "io/source/rows.hpp"

#include "io/error.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <utility>

namespace kdtour {
namespace {

/// Where ordinary spaces part the cells, a no-break space before three digits groups them.
std::string without_grouping_spaces(std::string_view line) {
    const bool has_spaces = line.find_first_of(" \t") != std::string_view::npos;
    std::string kept;
    while (!line.empty()) {
        const auto [bytes, code] = take_character(line);
        const bool groups = has_spaces && (code == 0xa0 || code == 0x202f || code == 0x2009) &&
                            !kept.empty() && is_digit(kept.back()) &&
                            std::ranges::find_if_not(line, is_digit) - line.begin() == 3;
        kept += groups ? "" : bytes;
    }
    return kept;
}

} // namespace

void RowSplitter::split_plain(std::string_view line) {
    while (!line.empty() && cells_.size() <= max_columns) {
        if (separator_ == ' ') {
            cells_.push_back(take_word(line));
        } else {
            const std::size_t end = std::min(line.find(separator_), line.size());
            cells_.push_back(trimmed(line.substr(0, end)));
            line.remove_prefix(std::min(end + 1, line.size()));
        }
    }
}

RowSplitter::State RowSplitter::split_quoted(std::string_view line, bool continued) {
    const auto separates = [&](char c) {
        return separator_ == ' ' ? is_space(c) : c == separator_;
    };
    bool at_start = !continued;
    for (std::size_t i = 0; i < line.size() && ends_.size() <= max_columns; ++i) {
        const char c = line[i];
        if (in_quotes_) {
            if (c != '"' || (i + 1 < line.size() && line[i + 1] == '"')) {
                unquoted_ += c;
                i += c == '"' ? 1 : 0;
                continue;
            }
            in_quotes_ = false;
            // Two stray quotes on different lines would swallow the rows between them.
            if (std::exchange(continued, false) && !trimmed(line.substr(i + 1)).empty() &&
                !separates(line[i + 1])) {
                return State::stray_quote;
            }
        } else if (separates(c)) {
            if (separator_ != ' ' || !at_start) {
                ends_.push_back(unquoted_.size());
            }
            at_start = true;
        } else if (c == '"' && at_start) {
            in_quotes_ = true;
            at_start = false;
        } else {
            unquoted_ += c;
            at_start = at_start && is_space(c);
        }
    }
    if (in_quotes_) {
        unquoted_ += '\n';
        return State::open_quote;
    }
    ends_.push_back(unquoted_.size());
    std::size_t begin = 0;
    for (const std::size_t end : ends_) {
        cells_.push_back(trimmed(std::string_view(unquoted_).substr(begin, end - begin)));
        begin = end;
    }
    return State::whole;
}

RowSplitter::State RowSplitter::feed(std::string_view line) {
    const bool continued = in_quotes_;
    cells_.clear();
    if (continued) {
        text_.append("\n").append(line);
    } else {
        line = text_ = line;
        unquoted_.clear();
        ends_.clear();
    }
    if (separator_ == ' ' && !is_ascii(line)) {
        std::string storage;
        line = plain_ = plain_spelling(without_grouping_spaces(line), storage);
    }
    if (!continued && (line.find('"') == std::string_view::npos || line.starts_with("# "))) {
        split_plain(line);
        if (separator_ != ' ' && line.ends_with(separator_)) {
            cells_.emplace_back();
        }
    } else if (const State state = split_quoted(line, continued); state != State::whole) {
        return state;
    }
    if (cells_.size() > max_columns) {
        return State::too_wide;
    }
    written_cells_ = cells_.size();
    while (!cells_.empty() && cells_.back().empty()) {
        cells_.pop_back();
    }
    return State::whole;
}

std::string in_quotes(std::string_view text) {
    std::string cell = "\"";
    for (const char c : text) {
        cell.append(c == '"' ? 2 : 1, c);
    }
    return cell + '"';
}

std::string too_wide_cause() {
    return "the row has more than the limit of " + std::to_string(max_columns) + " columns";
}

std::int64_t split_rows(const std::deque<std::string>& lines, char separator,
                        const std::function<void(RowSplitter&, std::int64_t)>& visit) {
    using State = RowSplitter::State;
    RowSplitter splitter(separator);
    State state = State::whole;
    std::int64_t too_wide_line = 0;
    for (std::int64_t number = 1, first_line = 0; number <= std::ssize(lines); ++number) {
        first_line = state == State::open_quote ? first_line : number;
        state = splitter.feed(lines[number - 1]);
        too_wide_line = state == State::too_wide ? number : too_wide_line;
        if (state == State::whole && !splitter.cells().empty()) {
            visit(splitter, first_line);
        }
    }
    return too_wide_line;
}

bool RowReader::next() {
    State state = State::whole;
    while (const std::optional<std::string_view> line = lines_.next()) {
        line_ = state == State::whole ? lines_.number() : line_;
        state = feed(*line);
        if (state == State::too_wide) {
            fail(too_wide_cause());
        }
        if (state == State::stray_quote || text().size() > max_line_bytes) {
            break;
        }
        if (state == State::whole && !cells().empty()) {
            return true;
        }
        lines_.count_idle_line();
    }
    if (state != State::whole) {
        fail("a quote opens here and is not closed");
    }
    return false;
}

void RowReader::fail(const Message& cause) const {
    throw InputError(lines_.file(), line_, cause);
}

} // namespace kdtour
