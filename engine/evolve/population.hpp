#pragma once

#include "engine/evolve/breeder.hpp"

#include <memory>
#include <mutex>
#include <optional>

namespace kdtour {

/// Tours of one subproblem that evolve together.
class Population {
public:
    /// Takes two tours or more, of four cities or more. It can count on so many `threads`.
    Population(const Subproblem& subproblem, std::vector<Order> tours, int threads);

    /// A parent that is one task stays in cache. If such tasks are too few to keep the threads
    /// busy, the last parents are split into parts, which fill the gaps. Those all breed at once.
    [[nodiscard]] static bool splits(double parents, City cities, int threads) {
        return threads > 1 && parents < TaskParams::tasks_per_thread * threads &&
               cities > TaskParams::cached_cell;
    }

    /// Puts the members in a random ring, where each of the `parents` shortest breeds with the
    /// next. Pairs breed in parallel and see only the generation before, so the result is
    /// the same on any number of threads. Returns the sum of their gains. If `stop` is cancelled,
    /// nothing changes and it returns nothing.
    std::optional<Cost> breed(const Breeding& breeding, std::size_t parents, std::uint64_t seed,
                              const Stop& stop);

    /// A tournament of the members and `outsider`, in which the shorter tour of each pair takes in
    /// whatever shortens it from the other. The winner is far shorter than any member while they
    /// still differ. With few `recipients`, the shortest tours take from all others in turn, which
    /// gains more and uses fewer threads.
    [[nodiscard]] Member merge(Order outsider, std::size_t recipients, std::uint64_t seed,
                               const Stop& stop) &&;

    /// The members' edges that are neither fixed nor candidates, from each end that lacks them,
    /// sorted.
    [[nodiscard]] std::vector<Edge> unknown_edges() const;

    [[nodiscard]] std::span<const Member> members() const { return members_; }
    [[nodiscard]] const Member& best() const;

private:
    [[nodiscard]] std::vector<Inheritance> cross(std::span<const Mating> matings, const Stop& stop);
    [[nodiscard]] std::unique_ptr<Breeder> take_breeder();

    const Subproblem& subproblem_;
    int threads_;
    std::vector<Member> members_;
    EdgeCounts counts_;
    std::mutex mutex_;
    std::vector<std::unique_ptr<Breeder>> idle_breeders_;
};

} // namespace kdtour
