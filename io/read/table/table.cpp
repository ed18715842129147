#include "io/read/table/table.hpp"

#include "io/error.hpp"
#include "io/read/table/matrix.hpp"
#include "io/read/table/pairs.hpp"
#include "io/read/table/point_layout.hpp"
#include "io/read/table/points.hpp"
#include "io/text/text.hpp"

#include <algorithm>

namespace kdtour {

namespace {

bool is_read_as_pairs(const std::optional<PairLayout>& layout) {
    return layout && layout->certainty != PairLayout::Certainty::possible;
}

/// JSON after a title, a remark or "var costs =" would pass for a table of its inner numbers.
void refuse_lists(const TableSample& sample, const std::string& file) {
    const auto is_list = [](const SampleRow& row) {
        std::string_view text = trimmed(row.text);
        text.remove_suffix(text.ends_with(',') || text.ends_with(';') ? 1 : 0);
        const bool opens = text.starts_with('[') || text.starts_with("{\"") ||
                           text.find("= [[") != std::string_view::npos;
        return !row.remark && row.numbers > 0 && opens &&
               (text.ends_with(']') || text.ends_with('}'));
    };
    const auto has_numbers = [](const SampleRow& row) { return !row.remark && row.numbers > 0; };
    if (2 * std::ranges::count_if(sample.rows, is_list) >
        std::ranges::count_if(sample.rows, has_numbers)) {
        throw InputError(file, std::ranges::find_if(sample.rows, is_list)->line,
                         "this looks like JSON, which is read only if nothing stands before it");
    }
}

/// Whether a row has a cell such as "45.78, 4.86", which another separator or quotes set apart.
bool has_joined_coordinates(const SampleRow& row) {
    const auto is_real = [](std::string_view half) {
        return half.find('.') != std::string_view::npos && parse_real(trimmed(half));
    };
    const std::string_view text = trimmed(row.text);
    for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
        end = std::min(text.find_first_of("\t;|\"()[]", begin), text.size());
        const std::string_view cell = text.substr(begin, end - begin);
        const std::size_t comma = cell.find(',');
        if (comma != std::string_view::npos && is_real(cell.substr(0, comma)) &&
            is_real(cell.substr(comma + 1))) {
            return begin > 0 || row.numbers < 2;
        }
    }
    return false;
}

/// Other numbers of such a table would pass for its coordinates.
void refuse_joined_coordinates(const TableSample& sample, const std::string& file) {
    if (2 * std::ranges::count_if(sample.rows, has_joined_coordinates) > std::ssize(sample.rows) &&
        std::ranges::none_of(sample.rows, names_coordinates)) {
        throw InputError(file, std::ranges::find_if(sample.rows, has_joined_coordinates)->line,
                         "two coordinates stand in one cell; give each a column of its own, such "
                         "as lat and lon");
    }
}

} // namespace

ParsedProblem read_table(LineReader& lines, const ReadOptions& options) {
    const TableSample sample = sample_table(lines, options.header);
    refuse_lists(sample, lines.file());
    const std::optional<PairLayout> pairs = find_pair_layout(sample, options, lines.file());
    if (pairs && is_read_as_pairs(pairs)) {
        return read_pairs(lines, sample, *pairs, options);
    }
    if (const std::optional<CostLayout> layout = find_cost_layout(sample, options, lines.file())) {
        return read_matrix(lines, sample, *layout, options);
    }
    if (options.columns.empty()) {
        refuse_joined_coordinates(sample, lines.file());
    }
    ParsedProblem parsed = read_points(lines, sample, options);
    if (pairs) {
        parsed.warn(
            0,
            "the rows are read as points; if each is from, to and a cost, name that column with " +
                option("cost"));
    }
    return parsed;
}

bool looks_like_matrix(LineReader& lines, const ReadOptions& options) {
    return find_cost_layout(sample_table(lines, options.header), options, lines.file()).has_value();
}

InputSize peek_table(LineReader& lines, const ReadOptions& options) {
    const TableSample sample = sample_table(lines, options.header);
    if (const auto pairs = find_pair_layout(sample, options, lines.file());
        pairs && is_read_as_pairs(pairs)) {
        return reduced_size(count_paired_cities(lines, sample, *pairs, options), true, true,
                            options);
    }
    if (const auto layout = find_cost_layout(sample, options, lines.file())) {
        return reduced_size(static_cast<std::int64_t>(layout->size), true, true, options);
    }
    const bool is_3d = find_point_layout(sample, options, lines.file()).coordinates.size() == 3;
    std::int64_t count = 0;
    while (count < max_cities && lines.next_filled()) {
        ++count;
    }
    return reduced_size(std::max<std::int64_t>(count, 1), false, false, options, is_3d);
}

} // namespace kdtour
