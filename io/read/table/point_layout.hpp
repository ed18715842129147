#pragma once

#include "io/parsed_problem.hpp"
#include "io/read/table/sample.hpp"

namespace kdtour {

/// Where a table of points keeps what. Columns count from 0.
struct PointLayout : PointColumns {
    std::int64_t first_line = 1; ///< of the cities
    std::string header_text;
    std::vector<std::string> header; ///< a name for each column, or none
    std::size_t width = 0;
    bool ends_in_number = false; ///< so that text past the last column can only be a remark

    bool is_guessed = false;        ///< no name tells what kind of coordinates they are
    std::optional<std::size_t> key; ///< named as an id, so it must not repeat; `id` or `label`

    std::optional<std::int64_t> stated_count; ///< from a line that holds nothing else
    std::vector<Message> warnings;
};

/// Whether a row names a pair of coordinates.
[[nodiscard]] bool names_coordinates(const SampleRow& row);

/// Throws `InputError`, naming the option that would help, where the table leaves it open.
[[nodiscard]] PointLayout find_point_layout(const TableSample& sample, const ReadOptions& options,
                                            const std::string& file);

/// Tells titles, header and cities apart. Sets `first_line`, `header_text`, `header`, `width` and
/// `stated_count` of the layout, and returns the sample's rows of cities.
[[nodiscard]] std::vector<const SampleRow*> frame_points(const TableSample& sample,
                                                         const ReadOptions& options,
                                                         const std::string& file,
                                                         PointLayout& layout);

[[nodiscard]] ParsedProblem read_points(LineReader& lines, const TableSample& sample,
                                        const ReadOptions& options);

} // namespace kdtour
