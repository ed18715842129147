#include "io/route_file.hpp"

#include "io/tour_file.hpp"

namespace kdtour {

RouteFormat route_format(std::string_view) {
    return RouteFormat::tour;
}

std::optional<std::string> format_fault(RouteFormat, const Input&) {
    return std::nullopt;
}

std::string route_text(RouteFormat, const Input& input, std::span<const City> route,
                       Length length) {
    return tour_text(input, route, length);
}

} // namespace kdtour
