#pragma once

#include "spatial/costs.hpp"

#include <functional>
#include <string>

namespace kdtour {

/// When a cost also holds for the way back, if that has none of its own.
enum class Mirroring {
    never,
    if_one_way, ///< if no pair is given in both directions
    always,
};

/// The connections of a graph, as a file lists them.
class ArcList {
public:
    [[nodiscard]] std::span<Arc> arcs() { return arcs_; }
    [[nodiscard]] std::int64_t line_of(std::size_t arc) const { return lines_[arc]; }

    /// Refuses more than the limit, and far more than so many `cities` have.
    void add(Arc arc, std::size_t cities, const std::string& file, std::int64_t line);

    /// The costs, with each city under its new `number`. Refuses a pair that is repeated with
    /// another cost. `name_of` takes the old numbers.
    [[nodiscard]] Costs finish(std::span<const City> number, Mirroring mirroring,
                               const std::string& file,
                               const std::function<std::string(City)>& name_of) &&;

private:
    std::vector<Arc> arcs_;
    std::vector<std::uint32_t> lines_;
};

} // namespace kdtour
