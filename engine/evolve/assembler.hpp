#pragma once

#include "engine/evolve/changed_neighbours.hpp"
#include "engine/tour/exchange.hpp"
#include "engine/tour/neighbours.hpp"

namespace kdtour {

/// Works out the offspring of a parent and some AB-cycles, as an exchange of edges. The parent is
/// seen as the few stretches between the removed edges, so the work follows the size of the change.
class Assembler {
public:
    explicit Assembler(const Subproblem& subproblem) : subproblem_(subproblem) {}

    /// `position` is each city's in the parent. Both must stay unchanged while its offspring are
    /// worked out.
    void set_parent(const Member& parent, std::span<const City> position);

    /// Starts an offspring that is a copy of the parent.
    void begin();

    /// Swaps the cycle's edges of the parent for its other edges.
    void add(std::span<const City> cycle);

    /// Joins any subtours by cheap 2-exchanges among the candidates, smallest subtour first. Gives
    /// up, returning false, once the offspring is unlikely to be as short as the parent.
    [[nodiscard]] bool finish();

    [[nodiscard]] const Exchange& offspring() const { return offspring_; }

private:
    /// Removes u-u_next and v-v_next, adds u-v and u_next-v_next.
    struct Join {
        Cost cost;
        City u = no_city, u_next = no_city, v = no_city, v_next = no_city;
    };

    void find_subtours();
    [[nodiscard]] City stretch_at(City position) const;
    [[nodiscard]] bool join_smallest_subtour(City reach);

    /// Looks ever farther from the cuts, until it has a cheap join or a look finds none better.
    [[nodiscard]] Join choose_join(City subtour, City reach) const;
    void find_join(City stretch, City begin, City end, Join& best) const;

    const Subproblem& subproblem_;
    const Member* parent_ = nullptr;
    std::span<const City> position_;
    ChangedNeighbours neighbours_; ///< the offspring's, while it is being joined
    Exchange offspring_;

    std::vector<City> bounds_;  ///< stretch i holds the positions from bounds_[i] to bounds_[i+1]
    std::vector<City> mate_;    ///< by end of a stretch: 2i is the first city, 2i + 1 the last
    std::vector<City> subtour_; ///< by stretch
    std::vector<City> sizes_;   ///< by subtour
    Cost slack_ = 0;
};

} // namespace kdtour
