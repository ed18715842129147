#pragma once

#include "engine/model/fixed_edges.hpp"
#include "spatial/matrix.hpp"

namespace kdtour {

/// The edges that every tour of allowed edges must hold. A city that has only two left takes both,
/// which leaves its neighbours fewer, and so on.
class ForcedEdges {
public:
    /// They begin with the `fixed` ones. The matrix must outlive them.
    ForcedEdges(const Matrix& matrix, std::span<const Edge> fixed);

    /// A city that is left with fewer than two edges, so that there is no tour; or `no_city`.
    [[nodiscard]] City stranded() const { return stranded_; }

    /// Padded with `no_city`.
    [[nodiscard]] std::array<City, 2> partners(City city) const { return partners_[city]; }

    [[nodiscard]] bool contains(City a, City b) const {
        return partners_[a][0] == b || partners_[a][1] == b;
    }

    /// Whether a tour with the forced edges can also take this allowed one.
    [[nodiscard]] bool admits(City a, City b) const {
        return has_room(a) && has_room(b) && !contains(a, b) &&
               (other_end_[a] != b || count_ + 1 == matrix_.size());
    }

private:
    [[nodiscard]] bool has_room(City city) const { return partners_[city][1] == no_city; }
    void force(City a, City b);
    void examine(City city);
    void doubt(City city);

    const Matrix& matrix_;
    std::vector<std::array<City, 2>> partners_;
    std::vector<City> other_end_; ///< of each end of a forced path
    std::vector<City> doubted_;   ///< the cities that may have lost an edge
    std::vector<bool> is_doubted_;
    City count_ = 0;
    City stranded_ = no_city;
};

} // namespace kdtour
