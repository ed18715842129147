#include "report/picture.hpp"

#include "report/markup.hpp"
#include "report/projection.hpp"
#include "spatial/metric.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace kdtour::report {
namespace {

// Past these counts, the marks would hide the tour.
constexpr City most_labels = 100;
constexpr City most_dots = 3000;

constexpr std::string_view start_colour = "#d55e00";

/// XML parsers refuse very long attributes, so a drawing is many paths of about this size.
constexpr std::size_t path_bytes = 16'000;

/// Draws on whole coordinates in relative steps, which keeps the text short.
class Pen {
public:
    void move_to(Point point) {
        end_path_if(path_.size() > path_bytes);
        x_ = std::lround(point.x);
        y_ = std::lround(point.y);
        path_ += fmt::format("M{} {}l0 0", x_, y_);
    }

    void line_to(Point point) {
        if (path_.size() > path_bytes) {
            move_to({static_cast<double>(x_), static_cast<double>(y_)});
        }
        const long dx = std::lround(point.x) - x_;
        const long dy = std::lround(point.y) - y_;
        if (dx != 0 || dy != 0) {
            fmt::format_to(std::back_inserter(path_), "{: }{: }", dx, dy);
        }
        x_ += dx;
        y_ += dy;
    }

    [[nodiscard]] std::string group(std::string_view name, double width) {
        end_path_if(!path_.empty());
        return fmt::format("<g class=\"{}\" stroke-width=\"{:.4g}\">\n{}</g>\n", name, width,
                           done_);
    }

private:
    void end_path_if(bool due) {
        if (due) {
            done_ += fmt::format("<path d=\"{}\"/>\n", path_);
            path_.clear();
        }
    }

    std::string done_;
    std::string path_;
    long x_ = 0;
    long y_ = 0;
};

/// The usual distance between cities: the route's median edge, or a guess from the area.
double spacing(const Projection& sheet, std::span<const City> route) {
    std::vector<double> squares;
    for (std::size_t i = 1; i < route.size(); ++i) {
        const double square = squared_distance(sheet.points[route[i - 1]], sheet.points[route[i]]);
        if (square > 0) {
            squares.push_back(square);
        }
    }
    if (squares.empty()) {
        return std::max(sheet.size.x, sheet.size.y) / std::sqrt(sheet.points.size()) / 2;
    }
    const auto middle = squares.begin() + std::ssize(squares) / 2;
    std::ranges::nth_element(squares, middle);
    return std::sqrt(*middle);
}

/// Nobody zooms into a thumbnail, so its line is as wide as leaves most of the sheet blank, however
/// close some cities lie.
double thumbnail_line(const Projection& sheet, std::span<const City> route, double side) {
    constexpr double inked_share = 0.17;
    double length = side;
    for (std::size_t i = 1; i < route.size(); ++i) {
        length += std::sqrt(squared_distance(sheet.points[route[i - 1]], sheet.points[route[i]]));
    }
    return std::clamp(inked_share * side * side / length, side / 900, side / 200);
}

std::string route_svg(const Projection& sheet, std::span<const City> route, bool open,
                      double width) {
    Pen pen;
    Point from = sheet.points[route.front()];
    pen.move_to(from);
    for (std::size_t i = 1; i < route.size() + (open ? 0 : 1); ++i) {
        const Point to = sheet.points[route[i % route.size()]];
        if (sheet.turn > 0 && std::abs(to.x - from.x) > sheet.turn / 2) {
            // The short way round leaves the map on one side and comes back on the other.
            const double shift = std::copysign(sheet.turn, to.x - from.x);
            pen.line_to({to.x - shift, to.y});
            pen.move_to({from.x + shift, from.y});
        }
        pen.line_to(to);
        from = to;
    }
    return pen.group("route", width);
}

std::string dots_svg(const Projection& sheet, double width) {
    Pen pen;
    for (const Point point : sheet.points) {
        pen.move_to(point);
    }
    return pen.group("cities", width);
}

/// A ring round the first city, and an arrowhead that points the way on from it.
std::string start_svg(const Projection& sheet, std::span<const City> route, double radius) {
    const Point start = sheet.points[route.front()];
    std::string marks = fmt::format(
        R"(<circle class="start" cx="{:.0f}" cy="{:.0f}" r="{:.0f}" fill="none" stroke="{}" )"
        R"(stroke-width="{:.1f}"/>)",
        start.x, start.y, radius, start_colour, radius / 3);
    const auto next = std::ranges::find_if(
        route, [&](City city) { return squared_distance(start, sheet.points[city]) > 0; });
    if (next == route.end()) {
        return marks + "\n";
    }
    double dx = sheet.points[*next].x - start.x;
    if (sheet.turn > 0 && std::abs(dx) > sheet.turn / 2) {
        dx -= std::copysign(sheet.turn, dx);
    }
    const double dy = sheet.points[*next].y - start.y;
    const double step = radius / std::max(std::hypot(dx, dy), 1e-9);
    const auto corner = [&](double ahead, double aside) {
        return fmt::format("{:.0f},{:.0f}", start.x + step * (ahead * dx - aside * dy),
                           start.y + step * (ahead * dy + aside * dx));
    };
    return marks + fmt::format(R"(<polygon class="direction" points="{} {} {}" fill="{}"/>)"
                               "\n",
                               corner(3.2, 0), corner(1.4, 0.8), corner(1.4, -0.8), start_colour);
}

std::string labels_svg(const LoadedProblem& input, const Projection& sheet, double size) {
    std::string labels;
    for (City city = 0; city < input.cities(); ++city) {
        const Point at = sheet.points[city];
        const bool leftwards = !input.labels.empty() && at.x > sheet.size.x / 2;
        labels += fmt::format(
            "<text x=\"{:.0f}\" y=\"{:.0f}\"{}>{}</text>\n", at.x + (leftwards ? -size : size) / 2,
            at.y - size / 2, leftwards ? R"( text-anchor="end")" : "",
            input.labels.empty() ? std::to_string(input.ids[city]) : escaped(input.labels[city]));
    }
    return fmt::format("<g font-size=\"{:.0f}\">\n{}</g>\n", size, labels);
}

} // namespace

std::string picture_svg(const LoadedProblem& input, std::span<const City> route,
                        std::string_view caption, PictureUse use) {
    const bool is_file = use == PictureUse::file;
    const double root = std::sqrt(input.cities());
    const double side = is_file ? std::max(20'000.0, 60 * root) : 1000;
    const Projection sheet = project(input, side);
    const double line = is_file ? std::clamp(spacing(sheet, route) / 3, 1.0, side / 500)
                                : thumbnail_line(sheet, route, side);
    std::string drawing;
    if (!route.empty()) {
        drawing = route_svg(sheet, route, input.reduction.ends.open, line);
    }
    if (route.empty() || input.cities() <= (is_file ? most_dots : 3 * most_labels)) {
        drawing += dots_svg(sheet, 2.6 * line);
    }
    drawing = fmt::format(R"(<g fill="none" stroke="{}" stroke-linecap="round" )"
                          "stroke-linejoin=\"round\">\n{}</g>\n",
                          is_file ? "#17466e" : "currentColor", drawing);
    if (!route.empty()) {
        drawing += start_svg(sheet, route, side / (is_file ? 130 : 85));
    }

    const double margin = side / 25;
    const double width = std::max(sheet.size.x, is_file ? 0.6 * side : 0) + 2 * margin;
    const double height = sheet.size.y + (is_file ? 3 : 2) * margin;
    const double left = (sheet.size.x - width) / 2;
    const std::string box =
        fmt::format("{:.0f} {:.0f} {:.0f} {:.0f}", left, -margin, width, height);
    if (!is_file) {
        return fmt::format(R"(<svg viewBox="{}" role="img" aria-label="{}">{}</svg>)", box,
                           escaped(caption), drawing);
    }
    if (input.cities() <= most_labels) {
        drawing += labels_svg(input, sheet, side / 80);
    }
    // Some six pixels from city to city, within what viewers will rasterise.
    const double pixels = std::clamp(6 * root, 900.0, 8000.0) / side;
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="{0}" width="{1:.0f}" height="{2:.0f}" )"
        R"(font-family="sans-serif" fill="#444"><title>{3}</title>)"
        R"(<rect x="{4:.0f}" y="{5:.0f}" width="100%" height="100%" fill="#fff"/>)"
        "\n{6}"
        R"(<text x="{7:.0f}" y="{8:.0f}" font-size="{9:.0f}">{3}</text></svg>)"
        "\n",
        box, width * pixels, height * pixels, escaped(caption), left, -margin, drawing,
        left + margin, sheet.size.y + 1.3 * margin, side / 60);
}

} // namespace kdtour::report
