#include "exact/model/cut.hpp"

#include "base/random.hpp"

namespace kdtour::exact {
namespace {

bool is_well_formed(CitySet set, City cities) {
    City last_end = -1;
    for (const auto [begin, end] : set) {
        if (begin <= last_end || end <= begin || end > cities) {
            return false;
        }
        last_end = end;
    }
    return true;
}

/// Calls `visit(arc)` for each arc that leaves the set.
void for_each_leaving(CitySet set, const Graph& graph, const auto& visit) {
    for (const auto [begin, end] : set) {
        for (const Graph::Arc arc : graph.arcs(begin, end)) {
            if (static_cast<unsigned>(arc.to - begin) >= static_cast<unsigned>(end - begin) &&
                !contains(set, arc.to)) {
                visit(arc);
            }
        }
    }
}

} // namespace

Cut::Cut(Kind kind, std::span<const Intervals> sets)
    : kind_(kind), hash_(static_cast<std::uint64_t>(kind)) {
    starts_.reserve(sets.size() + 1);
    for (const Intervals& set : sets) {
        intervals_.insert(intervals_.end(), set.begin(), set.end());
        starts_.push_back(static_cast<std::uint32_t>(intervals_.size()));
        std::uint64_t own = 0;
        for (const auto [begin, end] : set) {
            own = Random(own + (static_cast<std::uint64_t>(begin) << 32U) + end).next();
        }
        hash_ += own; // The order of the dominoes does not matter.
    }
    intervals_.shrink_to_fit();
}

Cut::Cut(std::span<const Intervals> sets, PartTable table) : Cut(Kind::local, sets) {
    for (int a = 0; a < table.parts(); ++a) {
        for (int b = 0; b < a; ++b) {
            hash_ = Random(hash_ + table(a, b)).next();
        }
    }
    const int shortest_tour = table.shortest_tour();
    local_ = std::make_unique<Local>(Local{std::move(table), shortest_tour});
}

int Cut::weight(std::size_t set) const {
    return kind_ == Kind::local         ? table()(0, static_cast<int>(set) + 1)
           : kind_ == Kind::at_most_two ? 0
                                        : 1;
}

int Cut::right_side() const {
    switch (kind_) {
    case Kind::subtour:
        return 2;
    case Kind::domino_parity:
        return 3 * static_cast<int>(set_count() / 2) + 1;
    case Kind::local:
        return local_->shortest_tour;
    case Kind::at_most_two:
        return -2;
    case Kind::at_least_four:
        break;
    }
    return 4;
}

void Cut::local_terms_in(const Graph& graph, std::vector<Term>& terms) const {
    thread_local std::vector<std::uint8_t> kept; // all zero between calls
    kept.resize(std::max<std::size_t>(kept.size(), graph.size()));
    std::uint8_t* const part_of = kept.data();
    for (int part = 1; part < table().parts(); ++part) {
        for (const auto [begin, end] : set(part - 1)) {
            std::fill(part_of + begin, part_of + end, part);
        }
    }
    for (int part = 1; part < table().parts(); ++part) {
        for (const auto [begin, end] : set(part - 1)) {
            for (const auto [to, edge] : graph.arcs(begin, end)) {
                if (part_of[to] < part && table()(part, part_of[to]) != 0) {
                    terms.push_back({edge, table()(part, part_of[to])});
                }
            }
        }
    }
    for (const auto [begin, end] : intervals_) {
        std::fill(part_of + begin, part_of + end, 0);
    }
}

// An edge counts once for each set that it leaves. That counts a semicut twice and the handle once,
// where the inequality has each semicut once and the parity of them all.
void Cut::terms_in(const Graph& graph, std::vector<Term>& terms) const {
    terms.clear();
    if (kind_ == Kind::local) {
        local_terms_in(graph, terms);
        return;
    }
    if (kind_ != Kind::domino_parity) {
        const int value = kind_ == Kind::at_most_two ? -1 : 1;
        for_each_leaving(set(0), graph, [&](Graph::Arc arc) {
            terms.push_back({arc.edge, value});
        });
        return;
    }
    struct Tally {
        int sets = 0;
        int parity = 0; ///< the handle and the semicuts
    };
    thread_local std::vector<Tally> kept; // all zero between calls
    kept.resize(std::max<std::size_t>(kept.size(), graph.edge_count()));
    Tally* const tallies = kept.data();
    for (std::size_t i = 0; i < set_count(); ++i) {
        for_each_leaving(set(i), graph, [&](Graph::Arc arc) {
            Tally& tally = tallies[arc.edge];
            if (tally.sets++ == 0) {
                terms.push_back({arc.edge, 0});
            }
            tally.parity += i == 0 || (i % 2 == 1 && contains(set(i + 1), arc.to)) ? 1 : 0;
        });
    }
    for (Term& term : terms) {
        term.value = tallies[term.edge].sets - tallies[term.edge].parity / 2 * 2;
        tallies[term.edge] = {};
    }
}

const char* Cut::fault(City cities) const {
    for (std::size_t i = 0; i < set_count(); ++i) {
        if (!is_well_formed(set(i), cities)) {
            return "a set is not ascending intervals of the cities, with gaps between them";
        }
    }
    if (kind_ == Kind::local) {
        std::int64_t listed = 0;
        for (const auto [begin, end] : intervals_) {
            listed += end - begin;
        }
        if (listed >= cities || listed != size_of(united(intervals_)) ||
            std::ranges::adjacent_find(starts_) != starts_.end()) {
            return "its parts must be disjoint, with a city in each and one outside all";
        }
        return table().is_metric() ? nullptr : "its costs break the triangle inequality";
    }
    if (kind_ != Kind::domino_parity) {
        const bool is_proper = set_count() == 1 && !set(0).empty() && size_of(set(0)) < cities;
        return is_proper ? nullptr : "it needs one set, of some cities but not all";
    }
    if (set_count() % 4 != 3) {
        return "it needs a handle and an odd number of dominoes";
    }
    for (std::size_t i = 1; i < set_count(); i += 2) {
        const City both =
            size_of(united({intervals_.begin() + starts_[i], intervals_.begin() + starts_[i + 2]}));
        if (set(i).empty() || set(i + 1).empty() || both == cities ||
            both != size_of(set(i)) + size_of(set(i + 1))) {
            return "a domino needs two disjoint sets, and a city in each and outside both";
        }
    }
    return nullptr;
}

} // namespace kdtour::exact
