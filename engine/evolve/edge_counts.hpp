#pragma once

#include "engine/tour/exchange.hpp"
#include "engine/tour/neighbours.hpp"

namespace kdtour {

/// How many tours of a population hold each edge. Lists only the edges that occur.
class EdgeCounts {
public:
    explicit EdgeCounts(std::span<const Member> members);

    /// Follows a change of one member, for the edges whose lower city lies from `begin` to `end`.
    /// Calls for other ranges may run at the same time.
    void apply(const Exchange& exchange, City begin, City end);

    /// By how much that change would lower the entropy, the sum of -p log p over the edges.
    [[nodiscard]] double entropy_loss(const Exchange& exchange) const;

private:
    struct Entry {
        City higher;
        int count;
    };

    [[nodiscard]] int count(Edge edge) const;
    void change(Edge edge, int by);

    std::vector<std::vector<Entry>> entries_; ///< by the edge's lower city
    std::vector<double> step_; ///< the entropy won when an edge's count rises from i to i + 1
};

} // namespace kdtour
