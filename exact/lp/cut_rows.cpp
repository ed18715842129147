#include "exact/lp/cut_rows.hpp"

#include "base/passes.hpp"

#include <cmath>
#include <utility>

namespace kdtour::exact {
namespace {

/// A row while it is being thinned. It is all zero between two rows.
class DenseRow {
public:
    [[nodiscard]] CutRow thinned(const Cut& cut, const LpGraph& edges) {
        values_.resize(std::max<std::size_t>(values_.size(), edges.graph.edge_count()));
        terms_at_.resize(std::max<std::size_t>(terms_at_.size(), edges.graph.size()));
        CutRow row{{{}, cut.right_side()}, {}};
        cut.terms_in(edges.graph, terms_);
        for (const auto [edge, value] : terms_) {
            add(edge, value, edges);
        }
        while (!crowded_.empty()) {
            const City city = crowded_.back();
            crowded_.pop_back();
            if (const int times = commonest_at(city, edges); times != 0) {
                row.subtracted.push_back({city, times});
                row.right_side -= 2 * times;
                for (const Graph::Arc arc : edges.graph.arcs(city)) {
                    add(arc.edge, -times, edges);
                    terms_.push_back({arc.edge, 0});
                }
            }
        }
        auto kept = terms_.begin();
        for (const Term term : terms_) {
            const int value = std::exchange(values_[term.edge], 0);
            const auto [a, b] = edges.graph.edges()[term.edge];
            terms_at_[a] = terms_at_[b] = 0;
            row.right_side -= term.edge < edges.columns ? 0 : value;
            *kept = {term.edge, value};
            kept += term.edge < edges.columns && value != 0 ? 1 : 0;
        }
        row.terms.assign(terms_.begin(), kept);
        return row;
    }

private:
    void add(int edge, int value, const LpGraph& edges) {
        const int change = (values_[edge] == 0 ? 1 : 0) - (values_[edge] == -value ? 1 : 0);
        values_[edge] += value;
        const auto [a, b] = edges.graph.edges()[edge];
        for (const City city : {a, b}) {
            const auto half = static_cast<int>(edges.graph.arcs(city).size() / 2);
            if ((terms_at_[city] += change) == half + 1 && change > 0) {
                crowded_.push_back(city);
            }
        }
    }

    /// The coefficient that more of the city's edges have than have none, or else 0.
    [[nodiscard]] int commonest_at(City city, const LpGraph& edges) const {
        const std::span arcs = edges.graph.arcs(city);
        int best = 0;
        auto most = std::ssize(arcs) - terms_at_[city];
        for (auto arc = arcs.begin(); arc != arcs.end() && most < arcs.end() - arc; ++arc) {
            const int value = values_[arc->edge];
            const auto has_it = [&](Graph::Arc other) { return values_[other.edge] == value; };
            if (const auto count =
                    value == best || value == 0 ? 0 : std::count_if(arc, arcs.end(), has_it);
                count > most) {
                most = count;
                best = value;
            }
        }
        return best;
    }

    std::vector<int> values_;   ///< by edge
    std::vector<int> terms_at_; ///< by city: its edges that are not zero
    std::vector<City> crowded_; ///< at which those have become more than half
    std::vector<Term> terms_;
};

} // namespace

Row degree_row(City city, const LpGraph& edges) {
    Row row{{}, 2, true};
    row.terms.reserve(edges.graph.arcs(city).size());
    for (const Graph::Arc arc : edges.graph.arcs(city)) {
        if (arc.edge < edges.columns) {
            row.terms.push_back({arc.edge, 1});
        } else {
            --row.right_side;
        }
    }
    return row;
}

CutRow row_of(const Cut& cut, const LpGraph& edges) {
    thread_local DenseRow dense;
    return dense.thinned(cut, edges);
}

std::vector<std::size_t> deepest_rows(std::span<const CutRow> rows, std::span<const double> x,
                                      double least_violation, std::size_t most) {
    using Ranked = std::pair<double, std::size_t>;
    const auto rank = [&](std::size_t i, std::vector<Ranked>& violated) {
        double violation = rows[i].right_side;
        double squares = 1e-9;
        for (const auto [column, value] : rows[i].terms) {
            violation -= value * x[column];
            squares += value * value;
        }
        if (violation > least_violation) {
            violated.emplace_back(-violation / std::sqrt(squares), i);
        }
    };
    std::vector<Ranked> ranked = collect<Ranked>(rows.size(), rank, 512);
    std::vector<std::size_t> places(std::min(most, ranked.size()));
    std::ranges::nth_element(ranked, ranked.begin() + std::ssize(places));
    std::transform(ranked.begin(), ranked.begin() + std::ssize(places), places.begin(),
                   [](const Ranked& each) { return each.second; });
    std::ranges::sort(places);
    return places;
}

} // namespace kdtour::exact
