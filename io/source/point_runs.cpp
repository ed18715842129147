#include "io/source/point_runs.hpp"

#include "base/pages.hpp"
#include "base/parallel.hpp"

#include <algorithm>

namespace kdtour {
namespace {

/// The text that is parsed at once. It should stay in the cache, yet feed many threads.
constexpr std::size_t window_bytes = std::size_t{2} << 20U;
constexpr std::size_t chunk_bytes = std::size_t{16} << 10U;

/// Whether `LineReader` would give the line as it stands.
bool stands_as_given(std::string_view line) {
    unsigned char odd = 0;
    for (const char c : line) {
        odd |= static_cast<unsigned char>(c == '\0' || c == '\r' || c == '\x1a');
    }
    return odd == 0 && !line.starts_with('\xef');
}

/// `text` holds whole lines.
void parse_run(std::string_view text, const PlainLineParser& parse, PointRun& run) {
    while (run.bytes < text.size()) {
        const std::size_t end = text.find('\n', run.bytes);
        std::string_view line = text.substr(run.bytes, end - run.bytes);
        line.remove_suffix(line.ends_with('\r') ? 1 : 0);
        if (!stands_as_given(line) || !parse(line, run)) {
            return;
        }
        run.bytes = end + 1;
    }
}

} // namespace

void PointRuns::parse_ahead() {
    const std::uint64_t offset = lines_.offset();
    const std::string_view ahead = lines_.peek_text(window_bytes).substr(0, window_bytes);
    const std::string_view text = ahead.substr(0, ahead.rfind('\n') + 1);
    parsed_until_ = offset + (text.empty() ? ahead.size() : text.size());
    next_ = 0;
    runs_.resize((text.size() + chunk_bytes - 1) / chunk_bytes);
    const auto line_start = [&](std::size_t at) {
        return at == 0 ? 0 : text.find('\n', at - 1) + 1;
    };
    parallel_blocks(text.size(), chunk_bytes, [&](std::size_t from, std::size_t to) {
        PointRun& run = runs_[from / chunk_bytes] = {};
        const std::size_t begin = line_start(from);
        run.offset = offset + begin;
        parse_run(text.substr(begin, line_start(to) - begin), make_parser_(), run);
    });
}

void PointRuns::make_room(std::vector<Point>& points, std::int64_t most) const {
    std::size_t coming = 0;
    for (const PointRun& run : runs_) {
        coming += run.points.size();
    }
    const std::size_t needed = points.size() + coming;
    if (needed > points.capacity()) {
        // The size of the file tells about how many there will be. An open path adds one.
        const double share =
            static_cast<double>(lines_.known_size()) / static_cast<double>(parsed_until_);
        const double expected = static_cast<double>(needed) * (share >= 1 ? 1.1 * share : 2);
        const auto room = static_cast<std::size_t>(std::min(expected, static_cast<double>(most)));
        points.reserve(std::max(needed, room) + 1);
    }
    fault_in(points.data() + points.size(), coming * sizeof(Point));
}

const PointRun* PointRuns::take(std::int64_t most, std::vector<Point>& points,
                                std::vector<double>& z, std::vector<std::uint32_t>& city_lines) {
    const std::uint64_t offset = lines_.offset();
    if (offset >= parsed_until_) {
        parse_ahead();
        make_room(points, most);
    }
    while (next_ < runs_.size() && (runs_[next_].offset < offset || runs_[next_].bytes == 0)) {
        ++next_;
    }
    if (next_ == runs_.size() || runs_[next_].offset != offset ||
        std::ssize(points) + std::ssize(runs_[next_].points) > most) {
        return nullptr;
    }
    const PointRun& run = runs_[next_++];
    for (std::size_t line = 1; line <= run.points.size(); ++line) {
        city_lines.push_back(lines_.number() + line);
    }
    lines_.skip_text(run.bytes, std::ssize(run.points));
    points.insert(points.end(), run.points.begin(), run.points.end());
    z.insert(z.end(), run.z.begin(), run.z.end());
    return &run;
}

} // namespace kdtour
