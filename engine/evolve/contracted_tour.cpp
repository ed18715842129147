#include "engine/evolve/contracted_tour.hpp"

#include <algorithm>
#include <cassert>

namespace kdtour {

void ContractedTour::reset(std::span<const City> order, std::span<const City> position) {
    order_ = order;
    position_ = position;
    kept_.clear(order.size());
    tour_.reset();
}

void ContractedTour::keep(std::span<const Edge> removed) {
    assert(!tour_);
    for (const auto [a, b] : removed) {
        kept_.insert(position_[a]);
        kept_.insert(position_[b]);
    }
}

bool ContractedTour::try_exchange(std::span<const Edge> removed, std::span<const Edge> added) {
    if (!tour_) {
        places_ = kept_.list();
        tour_.emplace(identity_order(static_cast<City>(places_.size())));
    }
    const auto renumbered = [&](Edge edge) {
        return Edge{kept_.rank(position_[edge.a]), kept_.rank(position_[edge.b])};
    };
    exchange_.removed.resize(removed.size());
    exchange_.added.resize(added.size());
    std::ranges::transform(removed, exchange_.removed.begin(), renumbered);
    std::ranges::transform(added, exchange_.added.begin(), renumbered);
    // An added edge that doubles a path's link does not fit, and would indeed close a subtour.
    return fits(*tour_, exchange_) && kdtour::try_exchange(*tour_, exchange_);
}

Order ContractedTour::order() const {
    assert(tour_);
    // The result starts where the original does, and leaves in the same direction. So no run of
    // the original is cut in two, but for the link that passes the array's end.
    Order kept = tour_->order();
    const auto count = static_cast<City>(kept.size());
    if (tour_->next(0) == count - 1 || tour_->prev(0) == 1) {
        std::ranges::reverse(kept);
    }
    std::rotate(kept.begin(), std::ranges::find(kept, 0), kept.end());
    Order order;
    order.reserve(order_.size());
    for (City begin = 0, end = 1; begin < count; begin = end++) {
        while (end < count && std::abs(kept[end] - kept[end - 1]) == 1) {
            ++end;
        }
        const auto [low, high] = std::minmax(kept[begin], kept[end - 1]);
        const auto first = order_.begin() + (low == 0 ? 0 : places_[low]);
        const auto last = high == count - 1 ? order_.end() : order_.begin() + places_[high] + 1;
        if (kept[begin] == low) {
            order.insert(order.end(), first, last);
        } else {
            order.insert(order.end(), std::reverse_iterator(last), std::reverse_iterator(first));
        }
    }
    assert(order.size() == order_.size());
    return order;
}

} // namespace kdtour
