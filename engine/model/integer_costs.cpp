#include "engine/model/integer_costs.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <stdexcept>

namespace kdtour {
namespace {

std::string three_digits(double value) {
    std::array<char, 32> text{};
    return {text.data(),
            std::to_chars(text.begin(), text.end(), value, std::chars_format::general, 3).ptr};
}

} // namespace

double scale_for(double span, double limit, double magnitude) {
    const int largest_power = 1000 - std::ilogb(std::max(magnitude, 1.0));
    return span > 0
               ? std::ldexp(1, std::min(std::ilogb(limit) - std::ilogb(span) - 1, largest_power))
               : 1;
}

void check_fits(const Reduction& reduction, double longest_edge, double edges) {
    if (longest_edge * edges > static_cast<double>(max_tour_cost)) {
        throw std::invalid_argument("costs of up to " + three_digits(longest_edge) + " on " +
                                    std::to_string(reduction.cities) +
                                    " cities could make a tour longer than the limit of 2^60; "
                                    "use larger units");
    }
}

void warn_of_precision(Reduction& reduction, double short_edge, std::string_view remedy) {
    reduction.warnings.push_back("precision is short: the search rounds costs to multiples of " +
                                 three_digits(1 / reduction.scale) +
                                 ", and near cities are only about " + three_digits(short_edge) +
                                 " apart, so the tour may be longer than it need be; " +
                                 std::string(remedy));
}

} // namespace kdtour
