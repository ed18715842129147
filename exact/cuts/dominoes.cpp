// The three paths are a cheapest flow of three units, found one shortest path at a time. Any two of
// them enclose a set, so together they are at least 2 long. A domino of weight w therefore has no
// path shorter than 1 - w or longer than 1 + w, which keeps every search near its start (Cook,
// Espinoza and Goycoolea).

#include "exact/cuts/dominoes.hpp"

#include "base/passes.hpp"
#include "exact/cuts/shortest_paths.hpp"

#include <optional>

namespace kdtour::exact {
namespace {

class DominoSearch {
public:
    DominoSearch(const Graph& dual, std::span<const float> lengths, float heaviest)
        : dual_(dual), lengths_(lengths), heaviest_(heaviest), first_(dual.size()),
          second_(dual.size()), third_(dual.size()), tail_(dual.edge_count(), no_city) {}

    /// Those between `source` and the higher faces.
    void search_from(City source, std::vector<Domino>& dominoes) {
        source_ = source;
        first_.start(source);
        for (City face = first_.settle(); face != no_city; face = first_.settle()) {
            for (const auto [to, edge] : dual_.arcs(face)) {
                if (const float way = first_.distance(face) + lengths_[edge]; way < 1 + heaviest_) {
                    first_.offer(to, way, edge);
                }
            }
        }
        for (const City face : first_.reached()) {
            const float shortest = first_.distance(face);
            if (face > source && shortest > 1 - heaviest_ && 3 * shortest < 3 + heaviest_) {
                try_pair(face, dominoes);
            }
        }
    }

private:
    /// The flow runs from `sink` to the source, so that the first search guides the others there.
    void try_pair(City sink, std::vector<Domino>& dominoes) {
        for (City face = sink; face != source_; face = dual_.other_end(first_.via(face), face)) {
            send(first_.via(face), face);
        }
        const float shortest = first_.distance(sink);
        const float spare = 3 + heaviest_ - 3 * shortest;
        const auto first_price = [&](City face) { return first_.distance(face); };
        if (augment(second_, sink, spare / 2, first_price)) {
            const float longer = second_.distance(source_);
            const auto second_price = [&](City face) {
                return first_.distance(face) - std::min(longer, second_.distance(face));
            };
            if (augment(third_, sink, spare - 2 * longer, second_price)) {
                const float total = 3 * shortest + 2 * longer + third_.distance(source_);
                dominoes.push_back(traced(sink, std::max(0.0F, total - 3)));
            }
        }
        for (const int edge : used_) {
            tail_[edge] = no_city;
        }
        used_.clear();
    }

    /// Sends a unit along the edge, or takes back one that came the other way.
    void send(int edge, City from) {
        tail_[edge] = tail_[edge] == no_city ? from : no_city;
        used_.push_back(edge);
    }

    /// Adds a path that is less than `limit` longer than the last one, if there is one. With the
    /// prices, no step costs less than nothing.
    bool augment(ShortestPaths& paths, City sink, float limit, const auto& price) {
        paths.start(sink);
        City face = paths.settle();
        for (; face != no_city && face != source_; face = paths.settle()) {
            const float here = paths.distance(face);
            const float own_price = price(face);
            for (const auto [to, edge] : dual_.arcs(face)) {
                const float length = tail_[edge] == to ? -lengths_[edge] : lengths_[edge];
                const float way = here + std::max(0.0F, length + price(to) - own_price);
                if (way < limit && tail_[edge] != face) {
                    paths.offer(to, way, edge);
                }
            }
        }
        if (face == no_city) {
            return false;
        }
        while (face != sink) {
            const int edge = paths.via(face);
            send(edge, face = dual_.other_end(edge, face));
        }
        return true;
    }

    /// Uses the flow up.
    Domino traced(City sink, float weight) {
        Domino domino{{source_, sink}, weight, {}, {}};
        domino.edges.reserve(used_.size());
        for (std::size_t& end : domino.ends) {
            for (City face = sink; face != source_;) {
                const Graph::Arc arc = *std::ranges::find(
                    dual_.arcs(face), face, [&](Graph::Arc each) { return tail_[each.edge]; });
                tail_[arc.edge] = no_city;
                domino.edges.push_back(arc.edge);
                face = arc.to;
            }
            end = domino.edges.size();
        }
        return domino;
    }

    const Graph& dual_;
    std::span<const float> lengths_;
    float heaviest_;
    City source_ = no_city;
    ShortestPaths first_;
    ShortestPaths second_;
    ShortestPaths third_;
    std::vector<City> tail_; ///< by edge: the face at which a unit enters it
    std::vector<int> used_;
};

} // namespace

std::vector<Domino> light_dominoes(const Graph& dual, std::span<const float> lengths,
                                   float heaviest, const Stop& stop) {
    auto blocks = map_blocks(dual.size(), 32, [&](std::size_t begin, std::size_t end) {
        DominoSearch search(dual, lengths, heaviest);
        std::vector<Domino> dominoes;
        for (std::size_t face = begin; face < end && !stop.requested(); ++face) {
            search.search_from(static_cast<City>(face), dominoes);
        }
        return dominoes;
    });
    std::vector<Domino> all;
    for (std::vector<Domino>& block : blocks) {
        std::ranges::move(block, std::back_inserter(all));
    }
    return all;
}

} // namespace kdtour::exact
