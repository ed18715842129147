#pragma once

#include "io/ids.hpp"
#include "io/read/tsplib/header.hpp"
#include "io/read_options.hpp"
#include "io/source/point_runs.hpp"

// The data sections of a TSPLIB file, fed a line at a time. Each grows only as its data arrives,
// whatever the header claims.

namespace kdtour {

[[nodiscard]] std::int64_t read_id(std::string_view word, const LineReader& lines);

/// Takes the next word, unless the line ends or a remark begins.
[[nodiscard]] std::string_view take_datum(std::string_view& line);

/// NODE_COORD_SECTION or DISPLAY_DATA_SECTION.
struct NodeSection {
    CityIds ids;
    std::vector<Point> points;
    std::vector<double> z;

    std::vector<City> file_order; ///< as `FileDetails::file_order`, after `finish`

    void read(std::string_view line, const LineReader& lines, const TsplibHeader& header);

    /// For lines like the first, which must have been read.
    [[nodiscard]] PlainLineParser plain_parser() const;

    /// Reads all the runs that begin at the next line.
    void take_runs(PointRuns& runs, const TsplibHeader& header);

    /// Refuses a wrong count and repeated ids, and sorts the cities by id.
    void finish(const std::string& file, const TsplibHeader& header);

    [[nodiscard]] std::int64_t last_line() const { return lines_.empty() ? 0 : lines_.back(); }

private:
    std::vector<std::uint32_t> lines_; ///< of the cities, in the order of the file
};

/// FIXED_EDGES_SECTION.
class FixedEdgeSection {
public:
    void read(std::string_view line, const LineReader& lines);

    /// Each edge once. Refuses unknown ids, and edges that no tour can hold.
    [[nodiscard]] std::vector<Edge> finish(const std::string& file, const CityIds& ids,
                                           bool directed) const;

private:
    struct End {
        std::int64_t id;
        std::int64_t line;
    };

    std::vector<End> ends_;
};

} // namespace kdtour
