// A set that less than 2 leaves is a violated subtour cut. It or its complement has a lowest node
// above 0, and then less than 2 can flow from that node to all lower ones. So each node in turn
// sends a flow down, along shortest paths, and where that fails the nodes that it reaches are a
// cut.
//
// Each flow stays in place for the next node (Hao and Orlin). The nodes are numbered along a tour,
// so most of the way is already open, and the searches are short.

#include "base/passes.hpp"
#include "exact/cuts/separation.hpp"

namespace kdtour::exact {
namespace {

constexpr std::size_t sources_in_block = 512;
constexpr std::size_t hurried_reach = 256;
constexpr std::size_t rough_passes = 8;
constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max();

class DownwardFlow {
public:
    /// Takes the last flow away, in time that follows its size.
    void start(const Support& support) {
        support_ = &support;
        for (const int edge : used_) {
            flow_[edge] = 0;
        }
        used_.clear();
        steps_ = 0;
        flow_.resize(std::max<std::size_t>(flow_.size(), support.graph.edge_count()));
        via_.resize(std::max<std::size_t>(via_.size(), support.graph.size()), unreached);
    }

    /// How much can flow from `source` to the lower nodes. It says at least `enough` if that much
    /// can, or if it gives up: once its searches have reached `budget` nodes since the start, each
    /// looks only near the source. Sources must rise.
    double send(City source, double enough, std::size_t budget) {
        double total = 0;
        while (total < enough) {
            const std::size_t reach = steps_ > budget ? hurried_reach : unlimited;
            const City sink = search(source, reach);
            steps_ += reached_.size();
            if (sink == no_city) {
                return reached_.size() > reach ? enough : total;
            }
            total += augment(source, sink);
        }
        return total;
    }

    /// If it was not enough, the source's side of the lightest cut.
    [[nodiscard]] std::span<const City> reached() const { return reached_; }

private:
    static constexpr int unreached = -1;

    /// A flow counts as positive from the lower end of its edge.
    [[nodiscard]] double room(City from, City to, int edge) const {
        return support_->weights[edge] - (from < to ? flow_[edge] : -flow_[edge]);
    }

    /// The nearest lower node to which there is room, if any.
    City search(City source, std::size_t reach) {
        for (const City node : reached_) {
            via_[node] = unreached;
        }
        reached_ = {source};
        const double least_room = support_->noise / 10;
        for (std::size_t at = 0; at < reached_.size() && reached_.size() <= reach; ++at) {
            const City from = reached_[at];
            for (const auto [to, edge] : support_->graph.arcs(from)) {
                if (via_[to] == unreached && to != source && room(from, to, edge) > least_room) {
                    via_[reached_.emplace_back(to)] = edge;
                    if (to < source) {
                        return to;
                    }
                }
            }
        }
        return no_city;
    }

    double augment(City source, City sink) {
        const auto for_each_step = [&](const auto& visit) {
            for (City to = sink; to != source;) {
                const City from = support_->graph.other_end(via_[to], to);
                visit(from, to, via_[to]);
                to = from;
            }
        };
        double amount = std::numeric_limits<double>::infinity();
        for_each_step(
            [&](City from, City to, int edge) { amount = std::min(amount, room(from, to, edge)); });
        for_each_step([&](City from, City to, int edge) {
            if (flow_[edge] == 0) {
                used_.push_back(edge);
            }
            flow_[edge] += from < to ? amount : -amount;
        });
        return amount;
    }

    const Support* support_ = nullptr;
    std::vector<double> flow_; ///< by edge
    std::vector<int> used_;
    std::vector<int> via_; ///< by node: the edge by which the last search has reached it
    std::vector<City> reached_;
    std::size_t steps_ = 0;
};

/// The last cut that holds a node. Nested sets that differ little would only fill the LP.
struct OuterCut {
    double weight = 2;
    std::size_t nodes = unlimited;
};

/// Those whose lowest nodes lie from `begin` to `end`.
Cuts cuts_from(const Support& support, City begin, City end) {
    thread_local DownwardFlow flow;
    flow.start(support);
    const double enough = 2 - support.least_violation();
    std::vector<OuterCut> outer(end - begin);
    Cuts cuts;
    // One large set can take many long searches. Only an exact solution with no cut yet needs all.
    const std::size_t usual =
        hurried_reach * sources_in_block + rough_passes * support.graph.size();
    for (City source = std::max(begin, 1); source < end; ++source) {
        const bool is_patient = cuts.empty() && !support.is_rough();
        const double weight = flow.send(source, enough, is_patient ? unlimited : usual);
        const OuterCut around = outer[source - begin];
        if (weight >= enough || (weight >= around.weight - support.least_violation() &&
                                 2 * flow.reached().size() > around.nodes)) {
            continue;
        }
        Intervals set;
        for (const City node : flow.reached()) {
            set.insert(set.end(), support.members[node].begin(), support.members[node].end());
            if (node < end) {
                outer[node - begin] = {weight, flow.reached().size()};
            }
        }
        if (set = smaller_side(united(std::move(set)), support.cities); size_of(set) > 1) {
            cuts.push_back(cut_around(std::move(set)));
        }
    }
    return cuts;
}

} // namespace

Cuts subtour_cuts(const Support& support) {
    return concatenated<Cuts>(
        map_blocks(support.graph.size(), sources_in_block, [&](auto begin, auto end) {
            return cuts_from(support, static_cast<City>(begin), static_cast<City>(end));
        }));
}

} // namespace kdtour::exact
