#pragma once

// Write x(S) for the sum of x over the edges that leave the set S. For a tour that is even, and at
// least 2. All that a proof uses follows from this.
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

#include "exact/model/city_set.hpp"
#include "exact/model/graph.hpp"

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
        at_most_two,   ///< -x(S) >= -2, which holds on one side of a branching
        at_least_four, ///< x(S) >= 4, which holds on the other
    };

    Cut(Kind kind, std::span<const Intervals> sets);

    [[nodiscard]] Kind kind() const { return kind_; }
    [[nodiscard]] bool is_branch() const { return kind_ > Kind::domino_parity; }
    [[nodiscard]] std::size_t set_count() const { return starts_.size() - 1; }
    [[nodiscard]] CitySet set(std::size_t i) const {
        return {intervals_.data() + starts_[i], intervals_.data() + starts_[i + 1]};
    }
    [[nodiscard]] int right_side() const;
    [[nodiscard]] std::uint64_t hash() const { return hash_; }

    /// Replaces `terms` by those of the graph's edges that are not 0. None is above the number of
    /// the cut's sets that the edge leaves. Takes time in proportion to the sets' cities.
    void terms_in(const Graph& graph, std::vector<Term>& terms) const;

    /// Why it is no cut of its kind among so many cities, or null.
    [[nodiscard]] const char* fault(City cities) const;

private:
    Kind kind_;
    Intervals intervals_;
    std::vector<std::uint32_t> starts_{0};
    std::uint64_t hash_;
};

using CutRef = std::shared_ptr<const Cut>;

[[nodiscard]] inline CutRef cut_around(Intervals set, Cut::Kind kind = Cut::Kind::subtour) {
    return std::make_shared<const Cut>(kind, std::span(&set, 1));
}

} // namespace kdtour::exact
