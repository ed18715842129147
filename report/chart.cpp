#include "report/chart.hpp"

#include "io/text/text.hpp"
#include "report/markup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace kdtour::report {
namespace {

constexpr double chart_width = 420;
constexpr double chart_height = 300;

/// The area inside the axes.
struct Frame {
    static constexpr double left = 58;
    static constexpr double right = chart_width - 18;
    static constexpr double top = 10;
    static constexpr double bottom = chart_height - 42;

    Axis x;
    Axis y;

    [[nodiscard]] double across(double value) const {
        return left + (right - left) * x.share(value);
    }
    [[nodiscard]] double down(double value) const {
        return bottom - (bottom - top) * y.share(value);
    }
};

bool can_show(AxisScale scale, double value) {
    const double size = std::abs(value);
    return size < 1e30 && (size > 1e-30 || value == 0) &&
           (scale == AxisScale::linear || value > 0 ||
            (value == 0 && scale == AxisScale::log_from_zero));
}

std::string grid_svg(const Frame& frame, const Chart& chart) {
    std::string lines;
    std::string labels;
    for (const double tick : frame.x.ticks()) {
        lines += fmt::format("M{:.1f} {}V{}", frame.across(tick), Frame::top, Frame::bottom);
        labels += fmt::format(R"(<text x="{:.1f}" y="{}">{}</text>)", frame.across(tick),
                              Frame::bottom + 16, tick_text(tick));
    }
    for (const double tick : frame.y.ticks()) {
        lines += fmt::format("M{} {:.1f}H{}", Frame::left, frame.down(tick), Frame::right);
        labels += fmt::format(R"(<text text-anchor="end" x="{}" y="{:.1f}">{}</text>)",
                              Frame::left - 6, frame.down(tick) + 4, tick_text(tick));
    }
    return fmt::format(R"svg(<path class="grid" stroke="#dde3e8" d="{}"/>)svg"
                       R"svg({}<text x="{}" y="{}">{}</text>)svg"
                       R"svg(<text transform="translate(14 {})rotate(-90)">{}</text>)svg",
                       lines, labels, (Frame::left + Frame::right) / 2, chart_height - 6,
                       escaped(chart.x_title), (Frame::top + Frame::bottom) / 2,
                       escaped(chart.y_title));
}

std::string series_svg(const Frame& frame, const Series& series) {
    std::string line;
    std::string dots;
    for (const Point& point : series.points) {
        const double x = frame.across(point.x);
        const double y = frame.down(point.y);
        const bool steps = series.stroke == Stroke::steps;
        line += line.empty() ? fmt::format("M{:.1f} {:.1f}", x, y)
                : steps      ? fmt::format("H{:.1f}V{:.1f}", x, y)
                             : fmt::format("L{:.1f} {:.1f}", x, y);
        if (series.stroke != Stroke::dashes && (!steps || &point == &series.points.back())) {
            dots += fmt::format("M{:.1f} {:.1f}h0", x, y);
        }
    }
    const std::string_view colour = series_colour(series.colour);
    if (series.stroke == Stroke::dashes) {
        return fmt::format(
            R"(<path class="guide" fill="none" stroke="#5b6874" stroke-dasharray="4 5" d="{}"/>)",
            line);
    }
    if (series.stroke == Stroke::area) {
        return fmt::format(R"(<path class="range" fill="{}" opacity=".18" d="{}"/>)", colour, line);
    }
    return fmt::format(R"(<g fill="none" stroke="{}" stroke-linecap="round">)"
                       R"(<path stroke-width="1.6" d="{}"/><path stroke-width="6" d="{}"/></g>)",
                       colour, series.stroke == Stroke::dots ? "" : line, dots);
}

/// The names of the series in lines below the axes. It can only guess at the widths of letters.
class Legend {
public:
    void add(const Series& series) {
        if (!named_.insert(series.name).second) {
            return;
        }
        const std::string name = shortened(printable(series.name));
        const double width = key_width + letter_width * static_cast<double>(name.size());
        if (x_ + width > chart_width) {
            x_ = margin;
            bottom_ += line_height;
        }
        svg_ += fmt::format(R"(<circle cx="{0:.0f}" cy="{1}" r="4.5" fill="{2}"/>)"
                            R"(<text text-anchor="start" x="{3:.0f}" y="{4}">{5}</text>)",
                            x_, bottom_ - 9, series_colour(series.colour), x_ + 9, bottom_ - 5,
                            escaped(name));
        x_ += width;
    }

    [[nodiscard]] const std::string& svg() const { return svg_; }
    [[nodiscard]] double bottom() const { return bottom_; }

private:
    static constexpr double margin = 20;
    static constexpr double key_width = 26;
    static constexpr double letter_width = 7.2;
    static constexpr double line_height = 19;

    /// Paths differ at their ends.
    static std::string shortened(std::string_view name) {
        constexpr std::size_t longest = 50;
        std::string_view end = name;
        while (end.size() > longest) {
            take_character(end);
        }
        return (end.size() < name.size() ? "…" : "") + std::string(end);
    }

    std::set<std::string_view> named_{""};
    std::string svg_;
    double x_ = chart_width;
    double bottom_ = chart_height;
};

} // namespace

std::string Chart::file_stem() const {
    std::string stem = printable(name);
    std::ranges::replace_if(
        stem,
        [](char c) {
            return static_cast<unsigned char>(c) < 0x80 && !is_letter(c) && !is_digit(c) &&
                   std::string_view(".-@").find(c) == std::string_view::npos;
        },
        '_');
    return stem;
}

std::string Chart::svg() const {
    std::vector<Series> shown = series;
    std::vector<Point> all;
    for (Series& each : shown) {
        std::erase_if(each.points, [&](Point point) {
            return !can_show(x_scale, point.x) || !can_show(y_scale, point.y);
        });
        all.insert(all.end(), each.points.begin(), each.points.end());
    }
    if (all.empty()) {
        return {};
    }
    const auto axis = [&](AxisScale scale, double Point::*coordinate) {
        const auto [low, high] = std::ranges::minmax(all, {}, coordinate);
        return Axis(scale, low.*coordinate, high.*coordinate);
    };
    const Frame frame{axis(x_scale, &Point::x), axis(y_scale, &Point::y)};
    std::string drawing = grid_svg(frame, *this);
    Legend legend;
    for (const Series& each : shown) {
        if (!each.points.empty()) {
            drawing += series_svg(frame, each);
            legend.add(each);
        }
    }
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {1}" width="{0}" height="{1}" )"
        R"(role="img" aria-label="{2} against {3}" font-family="sans-serif" font-size="13" )"
        R"(text-anchor="middle" fill="#444"><rect width="100%" height="100%" fill="#fff"/>)"
        "{4}{5}</svg>",
        chart_width, legend.bottom(), escaped(y_title), escaped(x_title), drawing, legend.svg());
}

std::string Chart::html() const {
    const std::string picture = svg();
    return picture.empty() ? ""
                           : fmt::format(R"(<div class="chart">{}<button data-file="{}.svg">)"
                                         "Save as SVG</button></div>",
                                         picture, escaped(file_stem()));
}

} // namespace kdtour::report
