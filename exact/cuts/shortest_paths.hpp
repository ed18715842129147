#pragma once

#include "base/types.hpp"

#include <algorithm>
#include <vector>

namespace kdtour::exact {

/// The books of Dijkstra's method, for many short searches in one graph.
class ShortestPaths {
public:
    static constexpr float unreached = 1e9F;

    explicit ShortestPaths(City nodes) : distance_(nodes, unreached), via_(nodes) {}

    void start(City source) {
        for (const City node : reached_) {
            distance_[node] = unreached;
        }
        reached_.clear();
        heap_.clear();
        offer(source, 0, -1);
    }

    /// Says whether that is the shortest way so far.
    bool offer(City node, float distance, int edge) {
        if (distance >= distance_[node]) {
            return false;
        }
        if (distance_[node] == unreached) {
            reached_.push_back(node);
        }
        distance_[node] = distance;
        via_[node] = edge;
        heap_.push_back({distance, node});
        std::ranges::push_heap(heap_, std::greater(), &Entry::distance);
        return true;
    }

    /// The nearest node that it has not given yet, or `no_city`.
    City settle() {
        while (!heap_.empty()) {
            std::ranges::pop_heap(heap_, std::greater(), &Entry::distance);
            const Entry entry = heap_.back();
            heap_.pop_back();
            if (entry.distance == distance_[entry.node]) {
                return entry.node;
            }
        }
        return no_city;
    }

    [[nodiscard]] float distance(City node) const { return distance_[node]; }
    [[nodiscard]] int via(City node) const { return via_[node]; } ///< the edge that leads to it
    [[nodiscard]] const std::vector<City>& reached() const { return reached_; }

private:
    struct Entry {
        float distance;
        City node;
    };

    std::vector<float> distance_;
    std::vector<int> via_;
    std::vector<City> reached_;
    std::vector<Entry> heap_;
};

} // namespace kdtour::exact
