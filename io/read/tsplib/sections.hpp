#pragma once

#include "io/ids.hpp"
#include "io/read/tsplib/header.hpp"
#include "io/read_options.hpp"
#include "io/source/point_runs.hpp"

// The data sections of a TSPLIB file, fed a line at a time. Each grows only as its data arrives,
// whatever the header claims.

namespace kdtour {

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

/// EDGE_WEIGHT_SECTION.
class WeightSection {
public:
    void read(std::string_view line, const LineReader& lines, const TsplibHeader& header,
              const ReadOptions& options);

    /// The full matrix. Refuses a wrong count, and unusable costs off the diagonal.
    [[nodiscard]] std::vector<double> finish(const std::string& file, std::size_t size,
                                             MatrixLayout layout);

private:
    /// An entry that is an error unless it turns out to lie on the diagonal.
    struct Suspect {
        std::size_t index;
        std::int64_t line;
        std::string cause;
    };

    std::vector<double> entries_;
    std::vector<Suspect> suspects_;
    std::int64_t last_line_ = 0;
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
