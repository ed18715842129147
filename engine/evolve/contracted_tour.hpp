#pragma once

#include "engine/evolve/place_set.hpp"
#include "engine/tour/exchange.hpp"

#include <optional>

namespace kdtour {

/// A tour of only those cities that some exchanges touch, in which one link stands for each path
/// through the others. Making exchanges on it takes no time that grows with the whole tour.
class ContractedTour {
public:
    /// `position` is each city's in `order`. Both must stay unchanged while this is in use.
    void reset(std::span<const City> order, std::span<const City> position);

    /// Keeps the cities of edges that an exchange may remove. All come before the first exchange.
    void keep(std::span<const Edge> removed);

    /// Makes the exchange if it fits the tour as it is now and leaves one tour, and says whether.
    bool try_exchange(std::span<const Edge> removed, std::span<const Edge> added);

    /// The whole tour, once an exchange has been tried.
    [[nodiscard]] Order order() const;

private:
    std::span<const City> order_;
    std::span<const City> position_;
    PlaceSet kept_;
    std::span<const City> places_;     ///< of the kept cities, which are numbered in that order
    std::optional<TwoLevelTour> tour_; ///< of those numbers
    Exchange exchange_;
};

} // namespace kdtour
