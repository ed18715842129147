#include "engine/candidates/lists.hpp"

#include "base/parallel.hpp"
#include "engine/ascent/sparse_tree.hpp"

#include <cmath>

namespace kdtour {
namespace {

constexpr float infinity = std::numeric_limits<float>::infinity();

/// The heaviest edge on the path between two cities of a tree. Kruskal's unions, by size and never
/// compressed, give a shallow tree with the same answers.
class Bottlenecks {
public:
    Bottlenecks(City size, std::vector<SparseEdge> tree) : links_(size) {
        sort_by_cost(tree);
        std::vector<City> sizes(size, 1);
        City time = 0;
        for (const SparseEdge edge : tree) {
            City small = root(edge.a);
            City large = root(edge.b);
            if (sizes[small] > sizes[large]) {
                std::swap(small, large);
            }
            sizes[large] += sizes[small];
            links_[small] = {large, time++, edge.cost};
        }
    }

    [[nodiscard]] float between(City a, City b) const {
        float heaviest = 0;
        while (a != b) {
            const bool first = links_[a].time < links_[b].time;
            const Link link = links_[first ? a : b];
            b = first ? b : a;
            a = link.parent;
            heaviest = link.weight;
        }
        return heaviest;
    }

private:
    struct Link {
        City parent = no_city;
        City time = std::numeric_limits<City>::max();
        float weight = 0;
    };

    [[nodiscard]] City root(City city) const {
        while (links_[city].parent != no_city) {
            city = links_[city].parent;
        }
        return city;
    }

    std::vector<Link> links_;
};

/// Each city's best edges so far, in order.
class Rankings {
public:
    Rankings(City size, int width) : width_(width), entries_(width_ * size) {}

    void offer(City city, City other, float alpha, float weight) {
        const Entry entry{std::uint64_t{ordered_bits(alpha)} << 32U | ordered_bits(weight), other};
        Entry* const list = &entries_[city * width_];
        std::size_t place = width_ - 1;
        if (entry.key < list[place].key) {
            for (; place > 0 && entry.key < list[place - 1].key; --place) {
                list[place] = list[place - 1];
            }
            list[place] = entry;
        }
    }

    /// Fills what is left of each list from `base`.
    [[nodiscard]] Candidates finish(const Candidates& base) const {
        Candidates result{static_cast<int>(width_), Buffer<City>(entries_.size())};
        std::ranges::transform(entries_, result.cities.begin(), &Entry::city);
        for (std::size_t start = 0; start < entries_.size(); start += width_) {
            const std::span list(&result.cities[start], width_);
            auto place = std::ranges::find(list, no_city);
            for (const City spare : base.of(static_cast<City>(start / width_))) {
                if (place != list.end() && std::find(list.begin(), place, spare) == place) {
                    *place++ = spare;
                }
            }
        }
        return result;
    }

private:
    struct Entry {
        std::uint64_t key = ~std::uint64_t{0};
        City city = no_city;
    };

    std::size_t width_;
    std::vector<Entry> entries_;
};

void rank_edges(const OrderedInstance& instance, const Ascent& ascent, Rankings& rankings,
                const Stop& stop) {
    const std::vector<float>& penalties = ascent.penalties;
    const std::vector<SparseEdge>& edges = ascent.graph.edges;
    const auto weight = [&](SparseEdge edge) {
        return edge.cost + penalties[edge.a] + penalties[edge.b];
    };
    SparseTree tree(instance, ascent.graph);
    tree.solve(penalties);
    std::vector<SparseEdge> spanning = tree.spanning_edges();
    for (SparseEdge& edge : spanning) {
        edge.cost = weight(edge);
    }
    if (stop.requested()) {
        return;
    }
    const Bottlenecks bottlenecks(instance.size(), std::move(spanning));
    std::vector<float> alphas(edges.size(), infinity);
    parallel_blocks(edges.size(), 2048, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = stop.requested() ? end : begin; i < end; ++i) {
            if (edges[i].cost < ascent.graph.barred) {
                alphas[i] = weight(edges[i]) - bottlenecks.between(edges[i].a, edges[i].b);
            }
        }
    });
    // Each task owns a range of cities, and makes their offers in the order of the edges.
    const std::size_t share = 1 + instance.size() / std::min(thread_count(), 32);
    parallel_blocks(instance.size(), share, [&](std::size_t begin, std::size_t end) {
        const auto owns = [&](std::size_t city) { return begin <= city && city < end; };
        for (std::size_t i = 0; i < edges.size() && (i % 8192 != 0 || !stop.requested()); ++i) {
            const SparseEdge edge = edges[i];
            if (owns(edge.a) && std::isfinite(alphas[i])) {
                rankings.offer(edge.a, edge.b, alphas[i], weight(edge));
            }
            if (owns(edge.b) && std::isfinite(alphas[i])) {
                rankings.offer(edge.b, edge.a, alphas[i], weight(edge));
            }
        }
    });
    const City hub = hub_of(instance);
    for (City city = 0; city < instance.size(); ++city) {
        if (const Cost cost = instance.space.cost(hub, city);
            is_optional(instance, hub, city) && cost < instance.space.matrix.barred()) {
            const float own = weight({hub, city, static_cast<float>(cost - ascent.graph.offset)});
            const float alpha = std::max(0.0F, own - tree.hub_threshold());
            rankings.offer(hub, city, alpha, own);
            rankings.offer(city, hub, alpha, own);
        }
    }
}

} // namespace

Candidates alpha_candidates(const OrderedInstance& instance, const Candidates& base,
                            const Ascent& ascent, int width, const Stop& stop) {
    width = std::min(width, base.width);
    if (width <= 0 || ascent.penalties.empty() || stop.requested()) {
        return {};
    }
    Rankings rankings(instance.size(), width);
    rank_edges(instance, ascent, rankings, stop);
    return stop.requested() ? Candidates{} : rankings.finish(base);
}

} // namespace kdtour
