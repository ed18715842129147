#include "exact/lp/cost_scale.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace kdtour::exact {
namespace {

/// With costs of about this size, the solver's tolerances lie just above its rounding errors.
constexpr double usual_lp_cost = 0x1p16;
constexpr double largest_lp_cost = 0x1p42;

} // namespace

CostScale::CostScale(const Space& space, std::span<const Edge> edges)
    : space_(space), bases_(space.size), spreads_(space.size) {
    // The two cheapest edges may be twins, and the costliest may be forbidden.
    std::vector<std::array<Cost, 4>> cheapest(
        space.size, {infinite_cost, infinite_cost, infinite_cost, infinite_cost});
    for (const auto [a, b] : edges) {
        for (const City end : {a, b}) {
            Cost cost = space.cost(a, b);
            for (Cost& kept : cheapest[end]) {
                cost = std::max(cost, std::exchange(kept, std::min(kept, cost)));
            }
        }
    }
    std::vector<float> positive;
    for (City city = 0; city < space.size; ++city) {
        const std::span own(cheapest[city].begin(),
                            std::ranges::find(cheapest[city], infinite_cost));
        if (!own.empty()) {
            bases_[city] = own.front() / 2;
            spreads_[city] = static_cast<float>(own.back() - own.front()) / 2;
        }
        all_bases_ += 2.0L * static_cast<long double>(bases_[city]);
        positive.insert(positive.end(), spreads_[city] > 0 ? 1 : 0, spreads_[city]);
    }
    const auto middle = positive.begin() + std::ssize(positive) / 2;
    std::ranges::nth_element(positive, middle);
    const float median = positive.empty() ? 1 : *middle;
    unit_ = std::exp2(std::max(0.0, std::ceil(std::log2(median / usual_lp_cost))));
    for (float& spread : spreads_) {
        spread = (std::min(spread, 1000 * median) + median / 4) / static_cast<float>(unit_);
    }
}

double CostScale::lp_cost(Edge edge) const {
    return std::clamp(static_cast<double>(above_bases(edge)) / unit_, -largest_lp_cost,
                      largest_lp_cost);
}

} // namespace kdtour::exact
