#pragma once

#include "base/types.hpp"
#include "io/ids.hpp"
#include "io/source/lines.hpp"

#include <functional>

namespace kdtour {

/// The cities on consecutive lines, one on each.
struct PointRun {
    std::vector<Point> points;
    std::vector<double> z;
    CityIds ids;
    TextList labels;
    TextList rows;

    std::uint64_t offset = 0; ///< as `LineReader::offset`
    std::size_t bytes = 0;
};

/// Adds the city on a line of valid UTF-8 to the run, or returns false and adds nothing. It takes
/// only lines that need no message, and that mean the same wherever they stand.
using PlainLineParser = std::function<bool(std::string_view line, PointRun& run)>;

/// Speeds up a reader of points by parsing the text ahead of it in parallel. Each chunk of that
/// text gives a run up to its first line that is not plain. The reader takes a run when it arrives
/// at one, and reads all other lines itself, so its results and errors are those of reading alone.
class PointRuns {
public:
    /// `make_parser` is called for each chunk, on any thread.
    PointRuns(LineReader& lines, std::function<PlainLineParser()> make_parser)
        : lines_(lines), make_parser_(std::move(make_parser)) {}

    /// Moves past the run that begins at the next line, if there is one that leaves at most `most`
    /// cities, and appends its coordinates and their lines. The run lasts until the next call.
    [[nodiscard]] const PointRun* take(std::int64_t most, std::vector<Point>& points,
                                       std::vector<double>& z,
                                       std::vector<std::uint32_t>& city_lines);

private:
    void parse_ahead();
    void make_room(std::vector<Point>& points, std::int64_t most) const;

    LineReader& lines_;
    std::function<PlainLineParser()> make_parser_;
    std::vector<PointRun> runs_;
    std::size_t next_ = 0;
    std::uint64_t parsed_until_ = 0;
};

} // namespace kdtour
