#pragma once

#include "engine/evolve/breeder.hpp"

#include <memory>
#include <mutex>
#include <optional>

namespace kdtour {

/// Tours of one subproblem that evolve together.
class Population {
public:
    /// Takes two tours or more, of five cities or more.
    Population(const Subproblem& subproblem, std::vector<Order> tours);

    /// Puts the members in a random ring, where each of the `parents` shortest breeds with the
    /// next `donors`. Pairs breed in parallel and see only the generation before, so the result is
    /// the same on any number of threads. Returns the sum of their gains. If `stop` is cancelled,
    /// nothing changes and it returns nothing.
    std::optional<Cost> breed(const Breeding& breeding, std::size_t parents, std::size_t donors,
                              std::uint64_t seed, const Stop& stop);

    /// A tournament of the members and `outsider`, in which the shorter tour of each pair takes in
    /// whatever shortens it from the other. The winner is far shorter than any member while they
    /// still differ. With few `gatherers`, the shortest tours take from all others in turn, which
    /// gains more and uses fewer threads.
    [[nodiscard]] Member harvest(Order outsider, std::size_t gatherers, City reach,
                                 std::uint64_t seed, const Stop& stop) &&;

    /// The members' edges that are neither fixed nor candidates, from each end that lacks them,
    /// sorted.
    [[nodiscard]] std::vector<Edge> unknown_edges() const;

    [[nodiscard]] std::span<const Member> members() const { return members_; }
    [[nodiscard]] const Member& best() const;

private:
    /// What each parent takes from its `donors`, whose matings follow each other.
    [[nodiscard]] std::vector<Inheritance> cross(std::span<const Mating> matings,
                                                 std::size_t donors, const Stop& stop);
    [[nodiscard]] std::unique_ptr<Breeder> take_breeder();
    void return_breeder(std::unique_ptr<Breeder> breeder);

    const Subproblem& subproblem_;
    std::vector<Member> members_;
    EdgeCounts counts_;
    std::mutex mutex_;
    std::vector<std::unique_ptr<Breeder>> idle_breeders_;
};

} // namespace kdtour
