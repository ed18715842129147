#pragma once

#include "engine/model/ordered_instance.hpp"

namespace kdtour {

/// The reduction of an instance to one city for each place at which it has several. Twins would
/// fill each other's candidate lists, and leave the search blind. It only helps to find tours: an
/// optimal one may visit a place twice, so no bound of the merged instance holds for the whole.
///
/// Twins are points that coincide or lie far nearer to each other than to any other, and cities of
/// a matrix with equal rows.
class MergedTwins {
public:
    /// Nothing if too few cities have twins to matter. A city with a fixed edge has none.
    [[nodiscard]] static std::optional<MergedTwins> among_points(const Instance& instance,
                                                                 const OrderedInstance& ordered);

    /// The same for a matrix. A split instance stays one.
    [[nodiscard]] static std::optional<MergedTwins> among_rows(const Instance& instance);

    [[nodiscard]] const Instance& instance() const { return instance_; }

    /// The most that `unmerged` adds to the length of a tour.
    [[nodiscard]] Cost detours() const { return detours_; }

    /// A tour of the places, from one of all cities.
    [[nodiscard]] Order merged(const Order& tour) const;

    /// The way back, with the twins of a place side by side.
    [[nodiscard]] Order unmerged(const Order& tour) const;

private:
    [[nodiscard]] static std::optional<MergedTwins> of(const Instance& instance,
                                                       std::vector<Order> groups);

    /// Each group is in the order of its visits. Its first city stands for its place.
    MergedTwins(const Instance& all, std::vector<Order> groups);

    Instance instance_;
    std::vector<City> cities_;   ///< by place: the city that stands for it
    std::vector<City> place_of_; ///< by city; `no_city` for the others
    std::vector<City> group_of_; ///< by place, or `no_city`
    std::vector<Order> groups_;
    Cost detours_ = 0;
};

} // namespace kdtour
