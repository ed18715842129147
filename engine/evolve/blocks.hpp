#pragma once

#include "engine/evolve/ab_cycles.hpp"
#include "engine/evolve/place_set.hpp"

namespace kdtour {

/// Which AB-cycles touch: at a city that they share, or by a path between them that both parents
/// hold.
class CycleGraph {
public:
    explicit CycleGraph(City size) : owner_(size, no_city) {}

    /// There must be one cycle at least. `position` is each city's in the parent.
    void survey(const AbCycles& cycles, const Order& parent, std::span<const City> position,
                const TourNeighbours& donor);

    /// Another cycle for each touch.
    [[nodiscard]] std::span<const City> touches(City cycle) const {
        return {touches_.data() + starts_[cycle], touches_.data() + starts_[cycle + 1]};
    }

private:
    std::vector<City> owner_; ///< by city; `no_city` between surveys
    PlaceSet places_;         ///< of the cycles' cities in the parent
    std::vector<Edge> links_; ///< the two cycles of each touch
    std::vector<City> touches_;
    std::vector<City> starts_; ///< by cycle, within `touches_`
};

/// Chooses sets of AB-cycles that swap a whole region from one parent to the other. The touches
/// between chosen cycles and others are a cut of the graph, and a small cut means few subtours.
class BlockSearch {
public:
    /// Both must stay unchanged while blocks are chosen.
    void start(const AbCycles& cycles, const CycleGraph& graph);

    /// `centre` and the cycles that a short tabu search adds to it to shrink the cut.
    [[nodiscard]] std::span<const City> around(City centre, Random& random);

private:
    /// A cycle that has been chosen or touched.
    struct Near {
        City cycle;
        int touches;
        int inside = 0;  ///< how often it touches chosen ones
        int free_at = 0; ///< the step at which it may change again
        bool is_chosen = false;
    };

    [[nodiscard]] City place_of(City cycle);
    void price(City place);
    void toggle(City place);

    const AbCycles* cycles_ = nullptr;
    const CycleGraph* graph_ = nullptr;
    std::vector<Near> near_;
    std::vector<int> cut_changes_; ///< by place in `near_`, if that cycle changes
    std::vector<City> place_;      ///< by cycle: in `near_`, or `no_city`
    std::vector<City> toggled_;    ///< by step: the place that changed
    std::vector<City> best_;
    int step_ = 0;
    int cut_size_ = 0;
};

} // namespace kdtour
