#include "io/read/table/sample.hpp"

#include "io/costs.hpp"
#include "io/error.hpp"
#include "io/read/table/numbers.hpp"
#include "io/text/text.hpp"

#include <algorithm>

namespace kdtour {
namespace {

/// In the order in which they win a tie.
constexpr std::string_view separators = "\t;|, ";

bool is_no_cost(std::string_view cell) {
    return cell == "-" || is_not_available(cell) || is_forbidding_word(cell);
}

bool is_word(std::string_view cell) {
    return !cell.empty() && !is_no_cost(cell) && !is_value(cell);
}

SampleRow sample_row(RowSplitter& splitter, char separator, bool hash_is_data, bool joins = true) {
    std::vector<std::string_view>& cells = splitter.cells();
    SampleRow row;
    row.text = splitter.text();
    row.remark = !hash_is_data && is_remark(cells, row.text);
    row.written_cells = splitter.written_cells();
    if (row.remark && (separator == ' ' || cells[0] != "#")) {
        cells[0] =
            trimmed(cells[0].substr(std::min(cells[0].find_first_not_of("#%/"), cells[0].size())));
        if (cells[0].empty() && separator == ' ') {
            cells.erase(cells.begin());
        }
    }
    std::string storage;
    if (separator == ' ' && joins) {
        join_words(cells, storage);
    }
    for (const std::string_view cell : cells) {
        row.cells.emplace_back(cell);
        (is_value(cell) ? row.numbers : row.words) += cell.empty() ? 0 : 1;
        row.no_costs += is_no_cost(cell) ? 1 : 0;
    }
    return row;
}

TableSample split_sample(const std::deque<std::string>& lines, char separator, bool hash_is_data) {
    TableSample sample{separator, hash_is_data, {}};
    sample.too_wide_line = split_rows(lines, separator, [&](RowSplitter& row, std::int64_t line) {
        if (!is_rule(row.cells())) {
            sample.rows.emplace_back(sample_row(row, separator, hash_is_data)).line = line;
        }
    });
    return sample;
}

/// A wrong separator leaves pieces of numbers stuck together, as in "59;38".
bool is_garbled(std::string_view cell) {
    return cell.find_first_not_of("0123456789+-.,;| \t") == std::string_view::npos &&
           cell.find_first_of(",;| \t") != std::string_view::npos && !is_number(cell);
}

/// Whether commas or spaces have cut a number that stands after a tab, a semicolon or a bar.
bool cuts_number(const SampleRow& row, char separator) {
    if (separator != ',') {
        const std::string_view text = row.text;
        const std::size_t last = text.find_last_of("\t;|");
        return separator == ' ' && last != text.find_first_of("\t;|") &&
               !parse_real(trimmed(text.substr(last + 1))) && is_number(text.substr(last + 1));
    }
    const auto is_cut = [](std::string_view cell, std::string_view next) {
        const std::size_t mark = cell.find_last_of("\t;|");
        return mark != std::string_view::npos && parse_integer(cell.substr(mark + 1)) &&
               !next.empty() && is_digit(next[0]);
    };
    return std::ranges::adjacent_find(row.cells, is_cut) != row.cells.end();
}

/// A row with numbers counts for a separator, the more if it has two and none is garbled.
std::int64_t score_of(const TableSample& sample) {
    std::int64_t score = 0;
    for (const SampleRow& row : sample.rows) {
        if (!row.remark && row.numbers > 0 && row.cells.size() > 1) {
            const bool is_cut = cuts_number(row, sample.separator);
            score += (row.numbers > 1 && !is_cut ? 4 : 2) -
                     (std::ranges::any_of(row.cells, is_garbled) ? 1 : 0);
        }
    }
    return score;
}

/// Whether most rows begin with a name such as "#12".
bool names_begin_with_hash(const std::deque<std::string>& lines) {
    std::size_t hashed = 0;
    std::size_t others = 0;
    for (const std::string& line : lines) {
        std::string_view text = trimmed(line);
        text.remove_prefix(text.starts_with('"') ? 1 : 0);
        if (std::ranges::any_of(text, is_digit)) {
            hashed += text.size() > 1 && text[0] == '#' && is_digit(text[1]) ? 1 : 0;
            others += text[0] != '#' ? 1 : 0;
        }
    }
    return hashed > 2 * others;
}

TableSample best_split(LineReader& lines) {
    const std::deque<std::string>& text = lines.sample();
    const bool hash_is_data = names_begin_with_hash(text);
    if (const std::optional<char> stated = stated_separator(text.empty() ? "" : text[0])) {
        return split_sample(text, *stated, hash_is_data);
    }
    TableSample best;
    std::int64_t best_score = -1;
    for (const char separator : separators) {
        const auto holds_it = [&](const std::string& line) {
            return line.find(separator) != std::string::npos;
        };
        if (separator != ' ' && std::ranges::none_of(text, holds_it)) {
            continue;
        }
        TableSample sample = split_sample(text, separator, hash_is_data);
        if (sample.too_wide_line != 0) {
            throw InputError(lines.file(), sample.too_wide_line, too_wide_cause());
        }
        if (const std::int64_t score = score_of(sample); score > best_score) {
            best_score = score;
            best = std::move(sample);
        }
    }
    return best;
}

} // namespace

bool is_remark(std::string_view first_cell) {
    if (!first_cell.starts_with('#')) {
        return first_cell.starts_with("//") || first_cell.starts_with('%');
    }
    // A spreadsheet shows a failed formula as #N/A, #DIV/0! or #NAME?, and that is a damaged cell.
    const bool is_failure =
        first_cell == "#N/A" || first_cell.ends_with('!') || first_cell.ends_with('?');
    return !is_failure || first_cell.find(' ') != std::string_view::npos;
}

bool is_remark(std::span<const std::string_view> cells, std::string_view text) {
    return is_remark(cells[0]) &&
           !(trimmed(text).starts_with('"') && std::ranges::any_of(cells.subspan(1), is_value));
}

bool is_rule(std::span<const std::string_view> cells) {
    return std::ranges::all_of(cells, [](std::string_view cell) {
        return cell.find_first_not_of("-=:+`") == std::string_view::npos;
    });
}

bool is_value(std::string_view cell) {
    return is_number(cell) || (cell.find_first_of(".,\xb0\xba") != std::string_view::npos &&
                               parse_degrees(cell, GlobeAxis::none));
}

void join_words(std::vector<std::string_view>& cells, std::string& storage) {
    const auto both_words = [](std::string_view a, std::string_view b) {
        return is_word(a) && is_word(b);
    };
    if (std::ranges::adjacent_find(cells, both_words) == cells.end() ||
        std::ranges::none_of(cells, is_value)) {
        return;
    }
    std::size_t size = 0;
    for (const std::string_view cell : cells) {
        size += cell.size() + 1;
    }
    storage.clear();
    storage.reserve(size); // The views below must not move.
    std::size_t kept = 0;
    bool after_word = false;
    for (const std::string_view cell : cells) {
        const bool word = is_word(cell);
        const bool joins = word && after_word;
        const std::size_t begin = storage.size() - (joins ? cells[--kept].size() : 0);
        storage.append(joins ? " " : "").append(cell);
        cells[kept++] = std::string_view(storage).substr(begin);
        after_word = word;
    }
    cells.resize(kept);
}

std::optional<char> stated_separator(std::string_view first_line) {
    if (first_line.size() == 7 && first_line.starts_with('"') && first_line.ends_with('"')) {
        first_line = first_line.substr(1, 5);
    }
    return first_line.size() == 5 && lower_case(first_line).starts_with("sep=")
               ? std::optional(first_line.back())
               : std::nullopt;
}

TableSample sample_table(LineReader& lines, bool has_header) {
    TableSample sample = best_split(lines);
    sample.is_whole = lines.sample_is_whole();
    const auto first = std::ranges::find_if(
        sample.rows, [](const SampleRow& row) { return !row.remark && row.cells.size() > 1; });
    if (has_header && first != sample.rows.end() && first->words == 0) {
        sample.rows.erase(first);
    }
    return sample;
}

TableSample split_into_words(const TableSample& sample) {
    TableSample words{' ', sample.hash_is_data, {}, 0, sample.is_whole};
    for (const SampleRow& row : sample.rows) {
        RowSplitter splitter(' ');
        if (splitter.feed(row.text) == RowSplitter::State::whole && !splitter.cells().empty()) {
            words.rows.push_back(sample_row(splitter, ' ', sample.hash_is_data, false));
            words.rows.back().line = row.line;
        }
    }
    return words;
}

} // namespace kdtour
