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

ParsedProblem read_by_layout(LineReader& lines, const ReadOptions& options) {
    const TableSample sample = sample_table(lines, options.header);
    refuse_lists(sample, lines.file());
    const std::optional<PairLayout> pairs = find_pair_layout(sample, options, lines.file());
    if (pairs && is_read_as_pairs(pairs)) {
        return read_pairs(lines, sample, *pairs, options);
    }
    if (const std::optional<CostLayout> layout = find_cost_layout(sample, options, lines.file())) {
        return read_matrix(lines, sample, *layout, options);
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

} // namespace

ParsedProblem read_table(LineReader& lines, const ReadOptions& options) {
    ParsedProblem parsed = read_by_layout(lines, options);
    if (lines.first_foreign_line() != 0 && !parsed.labels.empty()) {
        parsed.warnings.push_back(
            located(lines.file(), lines.first_foreign_line(),
                    "this text is neither UTF-8 nor like Windows-1252, so names may come out "
                    "wrong; save the file as UTF-8"));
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
