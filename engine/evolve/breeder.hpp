#pragma once

#include "base/stop.hpp"
#include "engine/evolve/assembler.hpp"
#include "engine/evolve/blocks.hpp"
#include "engine/evolve/contracted_tour.hpp"
#include "engine/evolve/edge_counts.hpp"
#include "engine/params.hpp"

namespace kdtour {

/// How one generation breeds.
struct Breeding {
    bool blocks = false;       ///< swap whole regions, and not single AB-cycles
    double share = 1;          ///< of the offspring tried, how many a parent takes in at most
    bool is_patient = false;   ///< it also joins the subtours of offspring that gain nothing before
    bool spreads_ties = false; ///< as in `BreedingParams`
};

/// A parent, and the member that it takes edges from.
struct Mating {
    const Member* parent = nullptr;
    const Member* donor = nullptr;
    const EdgeCounts* counts = nullptr; ///< without them, offspring rank by length alone
    Breeding breeding;
    std::uint64_t seed = 0;
};

/// What one parent takes from another.
struct Inheritance {
    Exchange exchange; ///< the sum of the offspring taken in
    Order order;       ///< the tour that results; empty if nothing changed
};

/// Edge assembly crossover (Nagata and Kobayashi, 2013), with the working memory of one pair.
///
/// The published method keeps one of 30 offspring, so a large instance needs thousands of
/// generations that each pay O(n). Here a parent tries every AB-cycle and takes in all the best
/// offspring that fit together, so the number of generations does not grow with n.
class Breeder {
public:
    explicit Breeder(const Subproblem& subproblem)
        : subproblem_(subproblem), cycles_(subproblem.size()), graph_(subproblem.size()),
          position_(subproblem.size()), scratch_{Assembler(subproblem)} {}

    /// Finds the AB-cycles, and deals them to `parts`, whose number does not show in the result.
    void prepare(const Mating& mating, std::size_t parts);

    /// Works out one part's offspring, and ranks them by the length gained for the entropy lost.
    /// Different parts may run at the same time.
    void try_offspring(std::size_t index, const Stop& stop);

    /// The best offspring that fit together, of all parts.
    [[nodiscard]] Inheritance take_in(const Stop& stop);

private:
    struct Ranked {
        double merit;
        City cycle;
        std::size_t first_edge;
        std::size_t edges;
        Cost gain;
    };

    struct Scratch {
        Assembler assembler;
        BlockSearch blocks = {};
    };

    /// Each has cache lines of its own.
    struct alignas(64) Part {
        std::vector<Ranked> ranked;
        Exchange edges; ///< those of all the ranked offspring, one after another
    };

    void rank_offspring(const Exchange& offspring, City cycle, Part& part) const;

    const Subproblem& subproblem_;
    Mating mating_;
    AbCycles cycles_;
    CycleGraph graph_;
    Buffer<City> position_; ///< of each city in the parent
    ContractedTour child_;
    std::size_t quota_ = 0;
    Scratch scratch_; ///< of a lone part, kept since small instances would feel the allocations
    std::vector<Part> parts_;
    std::size_t part_count_ = 0;
};

} // namespace kdtour
