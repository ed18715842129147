#include "engine/evolve/population.hpp"

#include "base/parallel.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace kdtour {
namespace {

std::vector<Member> to_members(const Subproblem& subproblem, std::vector<Order> tours) {
    std::vector<Member> members(tours.size());
    parallel_each(tours.size(), [&](std::size_t i) {
        members[i].neighbours = neighbours_in(tours[i]);
        members[i].length = subproblem.length(tours[i]) / subproblem.scale();
        members[i].order = std::move(tours[i]);
    });
    return members;
}

void inherit(Member& member, Inheritance& inheritance) {
    if (!inheritance.order.empty()) {
        member.order = std::move(inheritance.order);
        exchange_edges(member.neighbours, inheritance.exchange.removed, inheritance.exchange.added);
        member.length -= inheritance.exchange.gain;
    }
}

} // namespace

Population::Population(const Subproblem& subproblem, std::vector<Order> tours, int threads)
    : subproblem_(subproblem), threads_(threads),
      members_(to_members(subproblem, std::move(tours))), counts_(members_) {}

std::unique_ptr<Breeder> Population::take_breeder() {
    if (const std::lock_guard lock(mutex_); !idle_breeders_.empty()) {
        std::unique_ptr<Breeder> breeder = std::move(idle_breeders_.back());
        idle_breeders_.pop_back();
        return breeder;
    }
    return std::make_unique<Breeder>(subproblem_);
}

std::vector<Inheritance> Population::cross(std::span<const Mating> matings, const Stop& stop) {
    const std::size_t threads = threads_;
    const std::size_t pairs = matings.size();
    const std::size_t whole = splits(static_cast<double>(pairs), subproblem_.size(), threads_)
                                  ? (pairs - std::min(pairs, threads / 2)) / threads * threads
                                  : pairs;
    // Offspring differ far more in their time than parents do.
    const std::size_t parts = 1 + 4 * TaskParams::tasks_per_thread * threads / pairs;
    std::vector<Inheritance> inherited(pairs);
    std::vector<std::unique_ptr<Breeder>> breeders(pairs);
    const auto prepare = [&](std::size_t pair) {
        breeders[pair] = take_breeder();
        breeders[pair]->prepare(matings[pair], pair < whole ? 1 : parts);
    };
    const auto take_in = [&](std::size_t pair) {
        inherited[pair] = breeders[pair]->take_in(stop);
        const std::lock_guard lock(mutex_);
        idle_breeders_.push_back(std::move(breeders[pair]));
    };
    parallel_each(pairs - whole, [&](std::size_t i) { prepare(whole + i); });
    parallel_each(whole + (pairs - whole) * parts, [&](std::size_t i) {
        if (i >= whole) {
            breeders[whole + (i - whole) / parts]->try_offspring((i - whole) % parts, stop);
        } else if (!stop.requested()) {
            prepare(i);
            breeders[i]->try_offspring(0, stop);
            take_in(i);
        }
    });
    parallel_each(pairs - whole, [&](std::size_t i) { take_in(whole + i); });
    return inherited;
}

std::vector<Edge> Population::unknown_edges() const {
    return concatenated<std::vector<Edge>>(
        map_blocks(subproblem_.size(), 128, [&](auto begin, auto end) {
            std::vector<Edge> edges;
            for (const Member& member : members_) {
                for (auto city = static_cast<City>(begin); city < static_cast<City>(end); ++city) {
                    const auto known = subproblem_.arcs(city);
                    for (const City other :
                         {member.neighbours[city].low, member.neighbours[city].high}) {
                        if (std::ranges::find(known, other, &CandidateEdge::city) == known.end() &&
                            !subproblem_.fixed().contains(city, other)) {
                            edges.push_back({city, other});
                        }
                    }
                }
            }
            std::ranges::sort(edges);
            edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
            return edges;
        }));
}

const Member& Population::best() const {
    return *std::ranges::min_element(members_, {}, &Member::length);
}

std::optional<Cost> Population::breed(const Breeding& breeding, std::size_t parents,
                                      std::uint64_t seed, const Stop& stop) {
    const std::size_t size = members_.size();
    Order ring = identity_order(static_cast<City>(size));
    Random(seed).shuffle(ring);
    Order places = identity_order(static_cast<City>(size)); // of the parents, in the ring
    std::ranges::stable_sort(places, {}, [&](std::size_t i) { return members_[ring[i]].length; });
    places.resize(parents);
    std::vector<Mating> matings;
    matings.reserve(parents);
    for (const std::size_t i : places) {
        matings.push_back({&members_[ring[i]], &members_[ring[(i + 1) % size]], &counts_, breeding,
                           derive_seed(seed, {i})});
    }
    std::vector<Inheritance> inherited = cross(matings, stop);
    if (stop.is_cancelled()) {
        return std::nullopt;
    }
    // Each task takes a range of the cities for the counts, and a range of the members.
    const std::size_t tasks = thread_count();
    parallel_each(tasks, [&](std::size_t task) {
        const auto city_at = [&](std::size_t i) {
            return static_cast<City>(subproblem_.size() * i / tasks);
        };
        for (const Inheritance& inheritance : inherited) {
            counts_.apply(inheritance.exchange, city_at(task), city_at(task + 1));
        }
        for (std::size_t i = task; i < parents; i += tasks) {
            inherit(members_[ring[places[i]]], inherited[i]);
        }
    });
    return std::transform_reduce(inherited.begin(), inherited.end(), Cost{0}, std::plus(),
                                 [](const Inheritance& one) { return one.exchange.gain; });
}

Member Population::merge(Order outsider, std::size_t recipients, std::uint64_t seed,
                         const Stop& stop) && {
    const Cost length = subproblem_.length(outsider) / subproblem_.scale();
    TourNeighbours neighbours = stop.requested() ? TourNeighbours{} : neighbours_in(outsider);
    members_.insert(members_.begin(), {std::move(outsider), std::move(neighbours), length});
    while (members_.size() > 1 && !stop.requested()) {
        std::ranges::stable_sort(members_, {}, &Member::length);
        const std::size_t winners = std::min(recipients, (members_.size() + 1) / 2);
        for (std::size_t first = winners; first < members_.size() && !stop.requested();
             first += winners) {
            std::vector<Mating> matings(std::min(winners, members_.size() - first));
            for (std::size_t i = 0; i < matings.size(); ++i) {
                matings[i] = {&members_[i], &members_[first + i], nullptr, Breeding{.blocks = true},
                              derive_seed(seed, {first, i})};
            }
            std::vector<Inheritance> inherited = cross(matings, stop);
            parallel_each(inherited.size(), [&](std::size_t i) {
                inherit(members_[i], inherited[i]);
                assert(members_[i].length * subproblem_.scale() ==
                       subproblem_.length(members_[i].order));
            });
        }
        members_.resize(winners);
    }
    return std::move(*std::ranges::min_element(members_, {}, &Member::length));
}

} // namespace kdtour
