// Blocks of consecutive cities take their edges side by side. An edge that leaves its block is put
// off, and so is each later edge at its cities, whose fate depends on it. What is put off goes to
// ever larger blocks, so the tour is all but that of one sorted list.

#include "engine/construct/fast_greedy.hpp"

#include "base/radix_sort.hpp"
#include "base/random.hpp"
#include "engine/candidates/quadrant.hpp"
#include "engine/params.hpp"
#include "engine/tour/cycles.hpp"
#include "engine/tour/paths.hpp"
#include "spatial/metric.hpp"

namespace kdtour {
namespace {

constexpr std::size_t first_greedy_block = 4096;
constexpr std::size_t blocks_in_next = 16;

/// One round of joins among the ends of the paths. City i of `space` is `ends[i]`, and they ascend.
class GreedyRound {
public:
    GreedyRound(Paths& paths, const Space& space, std::span<const City> ends,
                const Candidates& candidates)
        : paths_(paths), space_(space), ends_(ends), candidates_(candidates),
          width_(std::min(candidates.width, ListParams::width / 2)) {}

    void run(Noise noise, const Stop& stop) {
        std::size_t block = first_greedy_block;
        auto waiting = map_blocks(ends_.size(), block, [&](std::size_t begin, std::size_t end) {
            return stop.requested() ? Edges{} : take(edges_from(begin, end, noise), begin, end);
        });
        for (; waiting.size() > 1 && !stop.requested(); block *= blocks_in_next) {
            waiting = map_blocks(waiting.size(), blocks_in_next, [&](auto begin, auto end) {
                Edges edges;
                for (std::size_t i = begin; i < end; ++i) {
                    edges.insert(edges.end(), waiting[i].begin(), waiting[i].end());
                }
                return take(std::move(edges), begin * block, std::min(end * block, ends_.size()));
            });
        }
    }

private:
    /// Each holds its noisy cost, and the city and the place in the list that it comes from.
    using Edges = std::vector<Keyed>;

    [[nodiscard]] Edges edges_from(City begin, City end, Noise noise) const {
        Random random(derive_seed(noise.seed, {static_cast<std::uint64_t>(begin)}));
        const Penalties& penalties = candidates_.penalties;
        Edges edges;
        edges.reserve(static_cast<std::size_t>(end - begin) * width_);
        with_metric(space_, [&](const auto cost) {
            const auto price = [&](City a, City b) { return penalties.price(cost(a, b), a, b); };
            for (City a = begin; a < end; ++a) {
                const std::span list = candidates_.first(a, width_);
                // Penalised costs have no natural zero, so their noise follows their differences.
                const float spread = penalties.empty() || list.empty()
                                         ? 0
                                         : GreedyParams::penalised_noise *
                                               static_cast<float>(std::abs(price(a, list.back()) -
                                                                           price(a, list[0])));
                for (int k = 0; k < std::ssize(list); ++k) {
                    const City b = list[k];
                    const auto theirs = candidates_.first(b, width_);
                    // An edge that leaves the block is listed at both ends, so that both wait.
                    if (a < b || b < begin || std::ranges::find(theirs, a) == theirs.end()) {
                        const float drawn = noise.amount * static_cast<float>(random.unit());
                        const auto own = static_cast<float>(price(a, b));
                        edges.push_back(
                            keyed(ordered_bits(penalties.empty() ? own * (1 + drawn)
                                                                 : own + drawn * spread),
                                  static_cast<std::uint32_t>(a) * width_ + k));
                    }
                }
            }
        });
        return edges;
    }

    /// Takes what the block can decide by itself, cheapest first, and returns the rest.
    Edges take(Edges edges, std::size_t begin, std::size_t end) {
        sort_by_key(edges);
        const City low = begin == 0 ? 0 : ends_[begin];
        const City high = end == ends_.size() ? std::numeric_limits<City>::max() : ends_[end];
        const auto owns = [&](City city) { return city >= low && city < high; };
        std::vector<bool> waits(end - begin);
        Edges rest;
        for (const Keyed edge : edges) {
            const auto i = static_cast<City>(value_of(edge) / width_);
            const City j = candidates_.of(i)[value_of(edge) % width_];
            const City a = ends_[i];
            const City b = ends_[j];
            if (!paths_.is_end(a) || (owns(b) && !paths_.can_join(a, b))) {
                continue;
            }
            if (owns(b) && !waits[i - begin] && !waits[j - begin] && owns(paths_.other_end(a)) &&
                owns(paths_.other_end(b))) {
                paths_.join(a, b);
                continue;
            }
            waits[i - begin] = true;
            waits[(owns(b) ? j : i) - begin] = true;
            rest.push_back(edge);
        }
        return rest;
    }

    Paths& paths_;
    const Space& space_;
    std::span<const City> ends_;
    const Candidates& candidates_;
    int width_;
};

/// Turns about half of them.
void lay_junctions(Paths& paths, std::span<const Junction> junctions, std::uint64_t seed) {
    Random random(seed);
    for (const Junction junction : junctions) {
        for (const auto [a, b] : (random.below(2) == 0 ? junction.turned() : junction).edges()) {
            if (paths.can_join(a, b)) { // The user's fixed edges may have linked the paths.
                paths.join(a, b);
            }
        }
    }
}

/// Each path of several cities as an edge between its ends, by their places in `ends`.
FixedEdges paths_as_edges(const Paths& paths, std::span<const City> ends) {
    const auto count = static_cast<City>(ends.size());
    return {count, collect<Edge>(count, [&](City i, std::vector<Edge>& edges) {
                if (const City other = paths.other_end(ends[i]); other > ends[i]) {
                    edges.push_back({i, static_cast<City>(std::ranges::lower_bound(ends, other) -
                                                          ends.begin())});
                }
            })};
}

} // namespace

Order fast_greedy(const OrderedInstance& instance, const Candidates& candidates, Noise noise,
                  const Stop& stop, const ImproveCoarse& improve) {
    Paths paths(instance.size(), instance.fixed);
    lay_junctions(paths, instance.junctions, noise.seed);
    std::vector<City> ends = identity_order(instance.size());
    GreedyRound(paths, instance.space, ends, candidates).run(noise, stop);
    // Forbidden edges can keep paths apart, and then a round joins none.
    for (std::ptrdiff_t before = 0; instance.size() > 2 && !stop.requested();) {
        ends = collect<City>(ends.size(), [&](std::size_t i, std::vector<City>& kept) {
            if (paths.is_end(ends[i])) {
                kept.push_back(ends[i]);
            }
        });
        if (ends.size() == 2) {
            return trace_cycles(std::move(paths).closed(ends[0])).cities;
        }
        const auto twice_paths = std::ssize(ends) + std::ranges::count_if(ends, [&](City end) {
                                     return paths.other_end(end) == end;
                                 });
        if (std::exchange(before, twice_paths) == twice_paths) {
            break;
        }
        Space space = instance.space.select(ends);
        if (improve && space.has_points() && space.size > 8 &&
            space.size <= instance.size() / 4 * 3) {
            const OrderedInstance coarse(std::move(space), paths_as_edges(paths, ends));
            Candidates nearest = quadrant_candidates(coarse, ListParams::width, stop);
            nearest.penalties = candidates.penalties.select(ends);
            Order tour = fast_greedy(coarse, nearest, noise, stop, improve);
            improve(tour, coarse, nearest);
            return trace_cycles(std::move(paths).closed(ends, tour, coarse.fixed)).cities;
        }
        const Candidates nearest = quadrant_candidates(space, ListParams::width / 2 + 1, stop);
        GreedyRound(paths, space, ends, nearest).run(noise, stop);
    }
    return paths.order(std::identity());
}

Noise noise_of(const RestartContext& run) {
    return {run.restart > 0                   ? 1
            : run.plan.seed == Options().seed ? 0
                                              : GreedyParams::seed_noise,
            run.seed};
}

Order construct_fast_greedy(const RestartContext& run) {
    return fast_greedy(run.instance, run.candidates, noise_of(run), run.stop);
}

} // namespace kdtour
