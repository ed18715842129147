#pragma once

// Write x(S) for the sum of x over the edges that leave the set S. For a tour that is even, and at
// least 2.
//
// A domino is two disjoint sets A and B that leave some city out. Its semicut is the edges between
// them. A tour has x(A) + x(B) + x(A and B) >= 6, and half of that sum is
//
//     x(A and B) + x(semicut) >= 3.
//
// Take an odd number p of dominoes and any set H, the handle. Let F be the edges that are in an odd
// number of these: the semicuts, and the edges that leave H. The sum of the p inequalities and of x
// over F is then even for a tour, so it is at least 3p + 1. This is Letchford's domino-parity
// inequality. A comb is the case where H holds each A and no B, and the dominoes are its teeth:
//
//              .-------- H --------.
//              |  [A1]  [A2]  [A3] |
//              '---|-----|-----|---'
//                 [B1]  [B2]  [B3]
//
// A local cut divides the cities into a few parts, and has a table of costs between those. A tour
// is a closed walk through all parts. If the table is a metric, that walk costs at least as much as
// the shortest round trip through the table.

#include "exact/model/city_set.hpp"
#include "exact/model/graph.hpp"
#include "exact/model/part_table.hpp"

#include <memory>

namespace kdtour::exact {

/// A cut's coefficient for an edge of some graph.
struct Term {
    int edge;
    int value;
};

/// An inequality: the sum of each edge's coefficient times its x is at least `right_side`.
class Cut {
public:
    enum class Kind {
        subtour,       ///< x(S) >= 2
        domino_parity, ///< of the sets H, A1, B1, A2, B2 and so on
        local,         ///< of the parts from 1 on; part 0 is all other cities
        at_most_two,   ///< -x(S) >= -2, which holds on one side of a branching
        at_least_four, ///< x(S) >= 4, which holds on the other
    };

    Cut(Kind kind, std::span<const Intervals> sets);

    /// A local cut. Its time doubles with each part.
    Cut(std::span<const Intervals> sets, PartTable table);

    [[nodiscard]] Kind kind() const { return kind_; }
    [[nodiscard]] bool is_branch() const { return kind_ > Kind::local; }
    [[nodiscard]] std::size_t set_count() const { return starts_.size() - 1; }
    [[nodiscard]] CitySet set(std::size_t i) const {
        return {intervals_.data() + starts_[i], intervals_.data() + starts_[i + 1]};
    }
    [[nodiscard]] const PartTable& table() const { return local_->table; }
    [[nodiscard]] int right_side() const;
    [[nodiscard]] std::uint64_t hash() const { return hash_; }

    /// No edge's coefficient is above the sum of these over the sets that it leaves.
    [[nodiscard]] int weight(std::size_t set) const;

    /// Replaces `terms` by those of the graph's edges that are not 0. Takes time in proportion to
    /// the sets' cities.
    void terms_in(const Graph& graph, std::vector<Term>& terms) const;

    /// Why it is no cut of its kind among so many cities, or null.
    [[nodiscard]] const char* fault(City cities) const;

private:
    struct Local {
        PartTable table;
        int shortest_tour;
    };

    void local_terms_in(const Graph& graph, std::vector<Term>& terms) const;

    Kind kind_;
    Intervals intervals_;
    std::vector<std::uint32_t> starts_{0};
    std::uint64_t hash_;
    std::unique_ptr<const Local> local_;
};

using CutRef = std::shared_ptr<const Cut>;

[[nodiscard]] inline CutRef cut_around(Intervals set, Cut::Kind kind = Cut::Kind::subtour) {
    return std::make_shared<const Cut>(kind, std::span(&set, 1));
}

} // namespace kdtour::exact
