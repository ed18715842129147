#include "exact/lp/relaxation.hpp"

#include "base/passes.hpp"
#include "exact/model/params.hpp"

#include <cassert>
#include <cmath>
#include <unordered_set>

namespace kdtour::exact {

Relaxation::Relaxation(const CostScale& scale, std::vector<Edge> columns, std::vector<Edge> fixed,
                       const Duals* duals)
    : scale_(&scale), columns_(std::move(columns)), ages_(columns_.size()),
      fixed_(std::move(fixed)), point_{std::vector<double>(columns_.size()),
                                       std::vector<double>(cities()),
                                       std::vector(columns_.size(), Basis::at_lower),
                                       std::vector(cities(), Basis::basic)} {
    if (duals == nullptr) {
        return;
    }
    const double size = static_cast<double>(duals->scale()) * scale.unit();
    for (City city = 0; city < cities(); ++city) {
        point_.y[city] =
            static_cast<double>(duals->by_city[city] - scale.base(city) * duals->scale()) / size;
    }
    for (const auto& [cut, value] : duals->by_cut) {
        if (!cut->is_branch()) {
            append({cut});
            point_.y.back() = static_cast<double>(value) / size;
        }
    }
}

void Relaxation::append(ActiveCut cut) {
    cuts_.push_back(std::move(cut));
    point_.y.push_back(0);
    point_.rows.push_back(Basis::basic);
}

void Relaxation::shift_city_duals(int sign) {
    for (std::size_t i = 0; i < cuts_.size(); ++i) {
        for (const auto [city, times] : cuts_[i].row->subtracted) {
            point_.y[city] += sign * times * point_.y[cities() + i];
        }
    }
}

void Relaxation::build_rows() {
    if (built_) {
        return;
    }
    std::vector<Edge> edges = columns_;
    edges.insert(edges.end(), fixed_.begin(), fixed_.end());
    const auto built = std::make_shared<Built>(
        Built{{{cities(), std::move(edges)}, static_cast<int>(columns_.size())},
              std::vector<Row>(cities()),
              std::vector<double>(columns_.size())});
    for_each_index(cities(),
                   [&](City city) { built->degree_rows[city] = degree_row(city, built->edges); });
    for_each_index(columns_.size(),
                   [&](std::size_t i) { built->costs[i] = scale_->lp_cost(columns_[i]); });
    parallel_blocks(cuts_.size(), 64, [&](std::size_t begin, std::size_t end) {
        for (ActiveCut& active : std::span(cuts_).subspan(begin, end - begin)) {
            active.row = std::make_shared<CutRow>(row_of(*active.cut, built->edges));
        }
    });
    built_ = built;
    shift_city_duals(1);
    offset_ = scale_->all_bases();
    for (const Edge edge : fixed_) {
        offset_ += static_cast<long double>(scale_->above_bases(edge));
    }
}

void Relaxation::release_rows() {
    if (built_) {
        shift_city_duals(-1);
        built_.reset();
        parallel_blocks(cuts_.size(), light_block / 4, [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i) {
                cuts_[i].row.reset();
            }
        });
    }
}

std::size_t Relaxation::bytes() const {
    constexpr std::size_t per_line = 24;
    constexpr std::size_t per_cut = 100; // Most are shared with other nodes.
    return per_line * (columns_.size() + cities()) + per_cut * cuts_.size();
}

LinearProgram Relaxation::program() const {
    LinearProgram program{built_->costs, {}};
    program.rows.reserve(point_.y.size() + 1);
    for (const Row& row : built_->degree_rows) {
        program.rows.push_back(&row);
    }
    for (const ActiveCut& active : cuts_) {
        program.rows.push_back(active.row.get());
    }
    return program;
}

double Relaxation::in_lp_units(long double length) const {
    return static_cast<double>(length - offset_) / scale_->unit();
}

void Relaxation::solve(long double cutoff, bool may_end_early, const Stop& stop) {
    build_rows();
    solve_by_simplex(
        program(), point_,
        {.cutoff = in_lp_units(cutoff), .ends_at_cutoff = may_end_early, .stop = stop});
}

void Relaxation::approximate(int epochs, int iterations, const Stop& stop) {
    build_rows();
    std::vector<float> scales(columns_.size());
    for_each_index(scales.size(), [&](std::size_t i) {
        scales[i] = scale_->around(columns_[i], built_->costs[i]);
    });
    solve_by_gradients(program(), point_, scales, epochs, iterations, stop);
}

long double Relaxation::probe(const Cut& cut, int pivots, long double cutoff,
                              const Stop& stop) const {
    const CutRow row = row_of(cut, built_->edges);
    LinearProgram larger = program();
    larger.rows.push_back(&row);
    LpPoint point = point_;
    point.y.push_back(0);
    point.rows.push_back(Basis::basic);
    solve_by_simplex(larger, point, {in_lp_units(cutoff), true, pivots, stop});
    return offset_ + point.value * scale_->unit();
}

Support Relaxation::support(double noise) const {
    std::vector<Edge> edges = fixed_;
    std::vector<double> weights(edges.size(), 1);
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        if (point_.x[i] > noise) {
            edges.push_back(columns_[i]);
            weights.push_back(std::min(point_.x[i], 1.0));
        }
    }
    return support_of({cities(), std::move(edges)}, std::move(weights), noise);
}

// The cuts' values are rounded first, so that what their rows have had subtracted goes back to the
// cities exactly.
Duals Relaxation::whole_duals(std::span<const double> y, double unit, const Duals& base) const {
    const auto whole = [&](double value) {
        const double limit = 0x1p100;
        const double scaled = std::ldexp(value * unit, Duals::finest_shift);
        return static_cast<Wide>(std::rint(std::fmax(-limit, std::fmin(scaled, limit))));
    };
    const Wide finer = Wide{1} << (Duals::finest_shift - base.shift);
    std::vector<Wide> values(y.size());
    for_each_index(cities(),
                   [&](City city) { values[city] = base.by_city[city] * finer + whole(y[city]); });
    auto given = base.by_cut.begin();
    for (std::size_t i = 0; i < cuts_.size(); ++i) {
        const bool is_given = given != base.by_cut.end() && given->cut == cuts_[i].cut;
        const Wide before = is_given ? (given++)->value * finer : 0;
        const Wide change = std::max(whole(y[cities() + i]), -before);
        values[cities() + i] = before + change;
        for (const auto [city, times] : cuts_[i].row->subtracted) {
            values[city] -= change * times;
        }
    }
    const auto [least, most] = std::ranges::minmax(values);
    int lost = 0;
    while (lost < Duals::finest_shift && std::max(-least, most) >> lost > Duals::largest) {
        ++lost;
    }
    const auto narrow = [&](Wide value) {
        return static_cast<std::int64_t>(
            std::clamp<Wide>(value >> lost, -Duals::largest, Duals::largest));
    };
    Duals duals{Duals::finest_shift - lost, std::vector<std::int64_t>(cities()), {}};
    std::transform(values.begin(), values.begin() + cities(), duals.by_city.begin(), narrow);
    for (std::size_t i = 0; i < cuts_.size(); ++i) {
        if (const std::int64_t value = narrow(values[cities() + i]); value > 0) {
            duals.by_cut.push_back({cuts_[i].cut, value});
        }
    }
    return duals;
}

Duals Relaxation::duals() const {
    Duals bases;
    for (City city = 0; city < cities(); ++city) {
        bases.by_city.push_back(scale_->base(city));
    }
    return whole_duals(point_.y, scale_->unit(), bases);
}

Duals Relaxation::refined(const Duals& duals, const Stop& stop) const {
    constexpr double largest = 0x1p24;
    const std::vector<Wide> exact = reduced_costs(scale_->space(), duals, built_->edges.graph);
    LinearProgram errors = program();
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        errors.costs[i] =
            std::clamp(std::ldexp(static_cast<double>(exact[i]), -duals.shift), -largest, largest);
    }
    std::vector<Row> tight; // Their dual values may fall as well as rise.
    tight.reserve(duals.by_cut.size());
    for (std::size_t i = 0; i < cuts_.size() && tight.size() < duals.by_cut.size(); ++i) {
        if (cuts_[i].cut == duals.by_cut[tight.size()].cut) {
            tight.push_back({cuts_[i].row->terms, cuts_[i].row->right_side, true});
            errors.rows[cities() + i] = &tight.back();
        }
    }
    LpPoint point = point_;
    solve_by_simplex(errors, point, {.ends_at_cutoff = false, .stop = stop});
    return whole_duals(point.y, 1, duals);
}

std::size_t Relaxation::add_violated(Cuts cuts, double least_violation) {
    build_rows();
    std::unordered_set<std::uint64_t> known(cuts_.size() + cuts.size());
    for (const ActiveCut& active : cuts_) {
        known.insert(active.cut->hash());
    }
    std::erase_if(cuts, [&](const CutRef& cut) { return !known.insert(cut->hash()).second; });
    std::vector<CutRow> rows(cuts.size());
    parallel_blocks(cuts.size(), 8, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            assert(cuts[i]->fault(cities()) == nullptr);
            rows[i] = row_of(*cuts[i], built_->edges);
        }
    });
    const auto most = static_cast<std::size_t>(RelaxationParams::cuts_per_city * cities()) + 20;
    const std::vector<std::size_t> chosen = deepest_rows(rows, point_.x, least_violation, most);
    for (const std::size_t i : chosen) {
        append({std::move(cuts[i]), std::make_shared<CutRow>(std::move(rows[i]))});
    }
    parallel_blocks(cuts.size(), 256, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) { // Freeing the others takes as long.
            cuts[i].reset();
            rows[i] = {};
        }
    });
    return chosen.size();
}

void Relaxation::add_side(const CutRef& side) {
    release_rows();
    append({side});
}

void Relaxation::drop_idle_cuts() {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < cuts_.size(); ++i) {
        const std::size_t row = cities() + i;
        const bool is_idle = point_.rows[row] == Basis::basic && point_.y[row] < 1e-9;
        cuts_[i].idle = is_idle && !cuts_[i].cut->is_branch() ? cuts_[i].idle + 1 : 0;
        if (cuts_[i].idle < RelaxationParams::idle_rounds) {
            point_.y[cities() + kept] = point_.y[row];
            point_.rows[cities() + kept] = point_.rows[row];
            std::swap(cuts_[kept++], cuts_[i]);
        }
    }
    cuts_.resize(kept);
    point_.y.resize(cities() + kept);
    point_.rows.resize(cities() + kept);
}

// The tour's own edges stay, and so keep the LP feasible.
void Relaxation::age_columns() {
    const LinearProgram own = program();
    std::vector<double> reduced = own.costs;
    for (std::size_t row = 0; row < own.rows.size(); ++row) {
        if (point_.y[row] != 0) {
            for (const auto [column, value] : own.rows[row]->terms) {
                reduced[column] -= value * point_.y[row];
            }
        }
    }
    for_each_index(columns_.size(), [&](std::size_t i) {
        const Edge edge = columns_[i];
        const bool is_along = edge.b - edge.a == 1 || edge.b - edge.a == cities() - 1;
        const double limit = RelaxationParams::leaving_cost * scale_->around(edge, own.costs[i]);
        ages_[i] = !is_along && point_.x[i] <= 0 && reduced[i] > limit ? ages_[i] + 1
                                                                       : std::min(ages_[i], 0);
    });
}

// One dual value that is too high makes a whole bundle of edges negative, and a few of them correct
// it. So the most negative go first, and each city takes only so many.
std::vector<std::size_t> Relaxation::entering_edges(const Pricing& pricing, const Domain& domain,
                                                    int shift) const {
    constexpr int most_for_a_city = 2;
    const double near = RelaxationParams::entering_cost * std::ldexp(scale_->unit(), shift);
    auto places = collect<std::size_t>(pricing.edges.size(), [&](std::size_t i, auto& list) {
        const Edge edge = pricing.edges[i];
        if (static_cast<double>(pricing.reduced_costs[i]) < near * scale_->around(edge, 0) &&
            !std::ranges::binary_search(columns_, edge) && domain.is_free(edge)) {
            list.push_back(i);
        }
    });
    std::ranges::stable_sort(places, {}, [&](std::size_t i) { return pricing.reduced_costs[i]; });
    std::vector<int> taken(cities());
    std::vector<std::size_t> entering;
    for (const std::size_t i : places) {
        if (const auto [a, b] = pricing.edges[i]; std::max(taken[a], taken[b]) < most_for_a_city) {
            entering.push_back(i);
            ++taken[a];
            ++taken[b];
        }
    }
    std::ranges::sort(entering);
    return entering;
}

bool Relaxation::exchange_edges(const Pricing& pricing, const Domain& domain, int shift) {
    struct Column {
        Edge edge;
        double x = 0;
        Basis basis = Basis::at_lower;
        int age = 0;
    };
    const Wide noticeable = 16 + static_cast<Wide>(std::ldexp(1e-6 * scale_->unit(), shift));
    bool lacked_one = false;
    // Among all edges, pricing lists only those that have spoilt a bound. They would do so again.
    const int first_age = domain.is_complete ? std::numeric_limits<int>::min() : 0;
    std::vector<Column> next;
    next.reserve(columns_.size() + pricing.edges.size());
    for (const std::size_t i : entering_edges(pricing, domain, shift)) {
        next.push_back({.edge = pricing.edges[i], .age = first_age});
        lacked_one = lacked_one || pricing.reduced_costs[i] < -noticeable;
    }
    const auto entering = std::ssize(next);
    age_columns();
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        if (ages_[i] < RelaxationParams::costly_pricings && domain.is_free(columns_[i])) {
            next.push_back({columns_[i], point_.x[i], point_.columns[i], ages_[i]});
        }
    }
    if (entering == 0 && next.size() == columns_.size() && domain.fixed == fixed_) {
        return false;
    }
    std::ranges::inplace_merge(next, next.begin() + entering, {}, &Column::edge);
    release_rows();
    fixed_ = domain.fixed;
    const auto take = [&](auto& list, auto member) {
        list.resize(next.size());
        std::ranges::transform(next, list.begin(), member);
    };
    take(columns_, &Column::edge);
    take(point_.x, &Column::x);
    take(point_.columns, &Column::basis);
    take(ages_, &Column::age);
    return lacked_one;
}

} // namespace kdtour::exact
