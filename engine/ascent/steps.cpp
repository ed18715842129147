#include "engine/ascent/steps.hpp"

#include "base/passes.hpp"
#include "engine/params.hpp"

#include <cmath>

namespace kdtour {
namespace {

constexpr std::size_t step_block = 2048;

/// The mean cost of each city's cheapest edges, drawn a little towards the median of all
/// cities so that coincident ones move too. A few distant cities would set a mean, and steps of
/// that size would drown the costs of a dense core.
std::vector<float> city_strides(City size, const SparseGraph& graph) {
    constexpr float none = std::numeric_limits<float>::infinity();
    constexpr float own_share = 0.8F;
    std::vector<std::array<float, 4>> cheapest(size, {none, none, none, none});
    for (const SparseEdge edge : graph.edges) {
        for (const City end : {edge.a, edge.b}) {
            // The magnitude also leaves the fixed edges out.
            float cost = edge.cost < graph.barred ? std::abs(edge.cost) : none;
            for (float& kept : cheapest[end]) {
                const float higher = kept < cost ? cost : kept;
                kept = cost < kept ? cost : kept;
                cost = higher;
            }
        }
    }
    std::vector<float> strides(size);
    for (City city = 0; city < size; ++city) {
        const std::span costs(cheapest[city].begin(), std::ranges::find(cheapest[city], none));
        strides[city] = std::accumulate(costs.begin(), costs.end(), 0.0F) /
                        std::max(1.0F, static_cast<float>(costs.size()));
    }
    std::vector<float> sample;
    for (City city = 0; city < size; city += 1 + size / 4096) {
        sample.insert(sample.end(), strides[city] > 0 ? 1 : 0, strides[city]);
    }
    std::ranges::nth_element(sample, sample.begin() + std::ssize(sample) / 2);
    const float common = sample.empty() ? 1 : sample[sample.size() / 2];
    for (float& stride : strides) {
        stride = own_share * stride + (1 - own_share) * common;
    }
    return strides;
}

} // namespace

Steps::Steps(City size, const SparseGraph& graph, std::vector<SparseEdge> tree)
    : headings_(size), clusters_(1), cluster_of_(size) {
    for (SparseEdge& edge : tree) {
        edge.cost = std::max(edge.cost, 0.0F);
    }
    parallel_each(2, [&](std::size_t task) {
        if (task == 0) {
            strides_ = city_strides(size, graph);
        } else {
            find_clusters(std::move(tree));
            group_by_block();
        }
    });
}

void Steps::find_clusters(std::vector<SparseEdge> tree) {
    const auto size = static_cast<City>(cluster_of_.size());
    sort_by_cost(tree);
    // Node i < size is a city, and node size + k is the set that the tree's edge k completes.
    std::vector<City> parent(size + tree.size(), no_city);
    std::vector<City> node_of(size);
    std::iota(node_of.begin(), node_of.end(), 0);
    Components sets(size);
    for (City k = 0; k < std::ssize(tree); ++k) {
        const City a = sets.find(tree[k].a);
        const City b = sets.find(tree[k].b);
        parent[node_of[a]] = parent[node_of[b]] = size + k;
        sets.join(a, b);
        node_of[std::min(a, b)] = size + k;
    }
    std::vector<City> cluster(parent.size());
    for (auto node = static_cast<City>(parent.size()) - 1; node >= 0; --node) {
        if (parent[node] == no_city) {
            continue;
        }
        cluster[node] = cluster[parent[node]];
        if (node >= size) {
            const float inside = tree[node - size].cost;
            const float gap = tree[parent[node] - size].cost - inside;
            if (gap > AscentParams::cluster_gap * inside) {
                clusters_.push_back({cluster[node], gap});
                cluster[node] = static_cast<City>(clusters_.size()) - 1;
            }
        }
    }
    std::copy_n(cluster.begin(), size, cluster_of_.begin());
}

void Steps::group_by_block() {
    constexpr City spread = -2;
    std::vector<City> home(clusters_.size(), no_city);
    const auto settle = [&](City cluster, City block) {
        home[cluster] = home[cluster] == no_city || home[cluster] == block ? block : spread;
    };
    for (std::size_t city = 0; city < cluster_of_.size(); ++city) {
        settle(cluster_of_[city], static_cast<City>(city / step_block));
    }
    blocks_.resize((cluster_of_.size() + step_block - 1) / step_block);
    for (auto i = static_cast<City>(clusters_.size()) - 1; i > 0; --i) {
        settle(clusters_[i].parent, home[i]);
    }
    home[0] = spread;

    std::vector<Cluster> grouped;
    std::vector<City> number(clusters_.size()); // of a wide cluster, that of its latest port
    std::vector<City> wide_number(clusters_.size());
    std::vector<std::vector<City>> own(blocks_.size());
    for (City i = 0; i < std::ssize(clusters_); ++i) {
        if (home[i] == spread) {
            wide_number[i] = static_cast<City>(grouped.size());
            grouped.push_back({wide_number[clusters_[i].parent], clusters_[i].stride});
        } else {
            own[home[i]].push_back(i);
        }
    }
    for (std::size_t i = 0; i < blocks_.size(); ++i) {
        ClusterBlock& block = blocks_[i];
        block.ports = static_cast<City>(grouped.size());
        const auto open_port = [&](City cluster) {
            if (home[cluster] == spread && number[cluster] < block.ports) {
                number[cluster] = static_cast<City>(grouped.size());
                grouped.push_back({wide_number[cluster]});
            }
        };
        const std::span cities =
            std::span(cluster_of_)
                .subspan(i * step_block)
                .first(std::min(step_block, cluster_of_.size() - i * step_block));
        std::ranges::for_each(cities, open_port);
        for (const City cluster : own[i]) {
            open_port(clusters_[cluster].parent);
        }
        block.own = static_cast<City>(grouped.size());
        for (const City cluster : own[i]) {
            number[cluster] = static_cast<City>(grouped.size());
            grouped.push_back({number[clusters_[cluster].parent], clusters_[cluster].stride});
        }
        block.end = static_cast<City>(grouped.size());
        for (City& cluster : cities) {
            cluster = number[cluster];
        }
    }
    clusters_ = std::move(grouped);
}

void Steps::pass_excess_up(City begin, City end) {
    for (City i = end - 1; i >= begin; --i) {
        clusters_[clusters_[i].parent].excess += clusters_[i].excess;
    }
}

void Steps::shift_clusters(City begin, City end, float rate) {
    for (Cluster& cluster : std::span(clusters_).subspan(begin, end - begin)) {
        const int pull =
            std::clamp(cluster.excess, -AscentParams::largest_excess, AscentParams::largest_excess);
        cluster.heading += 0.7F * (static_cast<float>(pull) - cluster.heading);
        cluster.shift = clusters_[cluster.parent].shift + rate * cluster.stride * cluster.heading;
        cluster.excess = 0;
    }
}

void Steps::take(std::span<const int> excess, double progress, const AscentPlan& plan,
                 std::span<float> penalties) {
    // Only operations that round alike everywhere, so that a seed gives one tour on every machine.
    const double shrink = 1 + (1 / std::sqrt(AscentParams::step_decay) - 1) * progress;
    const int most = plan.bold ? std::numeric_limits<int>::max() : AscentParams::largest_excess;
    const auto rate = static_cast<float>(plan.pace * AscentParams::first_step * (1 - progress) /
                                         (shrink * shrink));
    parallel_blocks(excess.size(), step_block, [&](std::size_t begin, std::size_t end) {
        for (std::size_t city = begin; city < end; ++city) {
            clusters_[cluster_of_[city]].excess += excess[city];
        }
        pass_excess_up(blocks_[begin / step_block].own, blocks_[begin / step_block].end);
    });
    for (const ClusterBlock block : blocks_) {
        pass_excess_up(block.ports, block.own);
    }
    pass_excess_up(1, blocks_[0].ports);
    clusters_[0].excess = 0;
    shift_clusters(1, blocks_[0].ports, rate);
    parallel_blocks(excess.size(), step_block, [&](std::size_t begin, std::size_t end) {
        shift_clusters(blocks_[begin / step_block].ports, blocks_[begin / step_block].end, rate);
        for (std::size_t city = begin; city < end; ++city) {
            const auto pull = static_cast<float>(std::min(excess[city], most));
            headings_[city] += AscentParams::newest_weight * (pull - headings_[city]);
            penalties[city] += rate * strides_[city] * (headings_[city] + 0.4F * pull) +
                               clusters_[cluster_of_[city]].shift;
        }
    });
}

} // namespace kdtour
