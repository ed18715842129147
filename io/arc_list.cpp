#include "io/arc_list.hpp"

#include "io/error.hpp"
#include "io/limits.hpp"

#include <fmt/format.h>

#include <numeric>

namespace kdtour {

void ArcList::add(Arc arc, std::size_t cities, const std::string& file, std::int64_t line) {
    if (arcs_.size() > cities * cities + max_idle_lines) {
        throw InputError(file, line, "the list repeats its pairs without end");
    }
    if (arcs_.size() == max_arcs) {
        throw InputError(file, line,
                         fmt::format("there are more pairs than the limit of {}", max_arcs));
    }
    arcs_.push_back(arc);
    lines_.push_back(line);
}

Costs ArcList::finish(std::span<const City> number, Mirroring mirroring, const std::string& file,
                      const std::function<std::string(City)>& name_of) && {
    // Each pair's two directions come to lie side by side, each in the order of the file.
    const auto key = [&](std::uint32_t i) {
        const auto [from, to, cost] = arcs_[i];
        return std::tuple(std::min(from, to), std::max(from, to), from, i);
    };
    std::vector<std::uint32_t> order(arcs_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, key);
    bool has_both_ways = false;
    std::size_t repeat = arcs_.size();
    for (std::size_t i = 1; i < order.size(); ++i) {
        const Arc& before = arcs_[order[i - 1]];
        const Arc& arc = arcs_[order[i]];
        has_both_ways = has_both_ways || (arc.from == before.to && arc.to == before.from);
        if (arc.from == before.from && arc.to == before.to && arc.cost != before.cost) {
            repeat = std::min<std::size_t>(repeat, order[i]);
        }
    }
    if (repeat < arcs_.size()) {
        throw InputError(file, lines_[repeat],
                         fmt::format("the pair from {} to {} is repeated with another cost",
                                     name_of(arcs_[repeat].from), name_of(arcs_[repeat].to)));
    }
    for (Arc& arc : arcs_) {
        arc = {number[arc.from], number[arc.to], arc.cost};
    }
    return {static_cast<City>(number.size()), arcs_,
            mirroring == Mirroring::always ||
                (mirroring == Mirroring::if_one_way && !has_both_ways)};
}

} // namespace kdtour
