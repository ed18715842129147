#pragma once

#include "base/types.hpp"
#include "report/axis.hpp"

namespace kdtour::report {

enum class Stroke { steps, line_and_dots, dots, dashes, area };

struct Series {
    std::string name; ///< series of one name share one entry of the legend; none if empty
    std::size_t colour = 0;
    Stroke stroke = Stroke::line_and_dots;
    std::vector<Point> points = {};
};

struct Chart {
    std::string name; ///< what its file is named after
    std::string x_title;
    AxisScale x_scale = AxisScale::linear;
    std::string y_title;
    AxisScale y_scale = AxisScale::linear;
    std::vector<Series> series = {};

    /// Without an ending, and safe in any folder.
    [[nodiscard]] std::string file_stem() const;

    /// An SVG with its legend, which can stand in a file or in a page. Points that the axes cannot
    /// show are left out, and without any others the result is empty.
    [[nodiscard]] std::string svg() const;

    /// The same with a button that saves it.
    [[nodiscard]] std::string html() const;
};

} // namespace kdtour::report
