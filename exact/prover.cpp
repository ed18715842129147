// The last stage of a search: from the incumbent's tour to a bound that meets it.

#include "base/random.hpp"
#include "engine/candidates/quadrant.hpp"
#include "engine/incumbent.hpp"
#include "exact/exact.hpp"
#include "exact/tree/tree.hpp"

#include <utility>

namespace kdtour::exact {
namespace {

constexpr std::size_t usual_memory = std::size_t{2} << 30U;

/// What a checkpoint holds, or else a proof that has not begun.
Certificate starting_point(const Incumbent& best) {
    const SearchState& state = best.control().initial;
    try {
        if (state.is_proof()) {
            Certificate saved = certificate_in(std::span(state.position).subspan(1));
            if (saved.order.size() == best.tour().size()) {
                return saved;
            }
        }
    } catch (const CertificateError&) { // Only time is lost.
    }
    return {best.tour()};
}

/// The edges along the proof's order and to each city's nearest, but none that is fixed.
std::vector<Edge> first_edges(const Instance& instance, const Order& order, const Domain& domain,
                              const Stop& stop) {
    const OrderedInstance ordered(instance);
    const Candidates nearest = quadrant_candidates(ordered, RelaxationParams::first_width, stop);
    const std::vector<City> number = positions_of(order);
    const Graph fixed(instance.size(), domain.fixed);
    std::vector<Edge> edges;
    const auto add = [&](City a, City b) {
        const auto has_room = [&](City city) { return fixed.arcs(city).size() < 2; };
        if (a != b && has_room(a) && has_room(b) &&
            std::ranges::count(fixed.arcs(a), b, &Graph::Arc::to) == 0) {
            edges.push_back({std::min(a, b), std::max(a, b)});
        }
    };
    for (City city = 0; city < instance.size(); ++city) {
        add(city, (city + 1) % instance.size());
        for (const City other : nearest.of(city)) {
            add(number[ordered.file_number[city]], number[ordered.file_number[other]]);
        }
    }
    std::ranges::sort(edges);
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    return edges;
}

class Proof {
public:
    Proof(const Instance& instance, const Options& options, Incumbent& best, const Request& request)
        : instance_(instance), options_(options), best_(best), control_(best.control()),
          request_(request), stop_{best.stop().deadline, control_.cancelled},
          certificate_(starting_point(best)), space_(instance, certificate_.order),
          tree_(space_, certificate_,
                first_edges(instance, certificate_.order, *space_.domain(), stop_), target(),
                limits(), stop_) {}

    Certificate run() && {
        const bool is_large = instance_.size() >= GradientParams::least_gradient_cities;
        const bool only_searches =
            stop_.has_deadline() && instance_.size() > TreeParams::most_timed_cities;
        publish();
        if (is_large) {
            cut_root(true, request_.branches ? stop_.after_share(0.5) : stop_);
        }
        if (is_large && request_.branches && tree_.is_at_root()) {
            search_further(only_searches);
        }
        if (request_.branches ? !only_searches
                              : instance_.size() <= TreeParams::most_timed_cities) {
            cut_root(false, stop_);
        }
        while (request_.branches && !only_searches && goes_on()) {
            const bool was_small = std::cmp_less(tree_.size(), TreeParams::nodes_before_search);
            best_.phase("branch", [&] { tree_.solve_wave(stop_); });
            publish();
            if (was_small &&
                std::cmp_greater_equal(tree_.size(), TreeParams::nodes_before_search) &&
                !is_large) {
                search_further(false);
            }
        }
        certificate_.bound = tree_.bound();
        if (stop_.requested() && certificate_.bound < target()) {
            make_checkpoint();
        }
        best_.note_ending(stop_.requested() || only_searches ? EndedBy::time
                                                             : EndedBy::convergence);
        return std::move(certificate_);
    }

private:
    [[nodiscard]] Cost target() const {
        return std::min(best_.length(), options_.longest_useful + 1);
    }

    [[nodiscard]] TreeLimits limits() const {
        const bool only_cuts = !request_.branches && stop_.has_deadline();
        return {request_.certificate != nullptr, control_.memory.value_or(usual_memory),
                only_cuts ? TreeParams::timed_bound_stall : TreeParams::root_stall};
    }

    /// A target ends the work, unless evidence is wanted.
    [[nodiscard]] bool goes_on() const {
        return tree_.has_work() && !stop_.requested() &&
               (!best_.is_settled() || request_.certificate != nullptr);
    }

    void cut_root(bool roughly, const Stop& stop) {
        for (bool gains = true; gains && goes_on() && !stop.requested(); publish()) {
            best_.phase("cuts", [&] { gains = tree_.cut_root(roughly, stop); });
        }
    }

    /// Every unit by which the tour is too long makes the tree larger.
    void search_further(bool takes_all_time) {
        if (!goes_on()) {
            return;
        }
        Options options;
        options.preset = Preset::best;
        options.seed = derive_seed(options_.seed, {1});
        options.target = std::max(best_.bound(), options_.target.value_or(-infinite_cost));
        if (stop_.has_deadline()) {
            options.time_limit = std::max(0.0, stop_.seconds_left()) * (takes_all_time ? 1 : 0.5);
            options.population =
                takes_all_time ? std::nullopt : std::optional(PopulationParams::best_members);
        }
        Control control;
        control.cancelled = control_.cancelled;
        control.threads = control_.threads;
        control.memory = control_.memory;
        control.initial.tour = best_.tour();
        control.on_improvement = [&](const Progress& progress) { best_.report(progress.length); };
        control.checkpoint_every = control_.checkpoint_every;
        if (control_.on_checkpoint) {
            control.on_checkpoint = [&](const SearchState& state) { make_checkpoint(state.tour); };
        }
        best_.phase("search", [&] { best_.take(solve(instance_, options, control).tour); });
        publish();
    }

    /// Trades tours and bounds with the incumbent.
    void publish() {
        if (!tree_.tour().empty() && tour_length(space_.space(), tree_.tour()) < best_.length()) {
            Order tour = tree_.tour();
            for (City& city : tour) {
                city = certificate_.order[city];
            }
            best_.take(std::move(tour));
        }
        tree_.lower_target(target());
        if (tree_.bound() > best_.bound()) {
            best_.raise_bound(tree_.bound());
            if (request_.on_bound) {
                request_.on_bound(best_.bound());
            }
        }
        if (seconds_since(saved_at_) >= control_.checkpoint_every && goes_on()) {
            make_checkpoint();
        }
    }

    void make_checkpoint(const Order& tour = {}) {
        if (control_.on_checkpoint) {
            certificate_.bound = tree_.bound();
            SearchState state{tour.empty() ? best_.tour() : tour, {}, records_of(certificate_)};
            state.position.insert(state.position.begin(), SearchState::proof_mark);
            control_.on_checkpoint(state);
        }
        saved_at_ = Clock::now();
    }

    const Instance& instance_;
    const Options& options_;
    Incumbent& best_;
    const Control& control_;
    const Request& request_;
    Stop stop_;
    Certificate certificate_;
    ProofSpace space_;
    Tree tree_;
    Clock::time_point saved_at_ = Clock::now();
};

} // namespace

decltype(Control::prover) prover_for(Request request) {
    // Each further call is for a higher cap, whose costs are in other units. Copies count together.
    return [first = std::move(request), calls = std::make_shared<int>()](
               const Instance& instance, const Options& options, Incumbent& best) {
        const int raised_caps = (*calls)++;
        Request own = first;
        own.on_bound = raised_caps == 0 ? first.on_bound : nullptr;
        if (own.certificate != nullptr || !best.is_settled()) {
            Certificate certificate = Proof(instance, options, best, own).run();
            certificate.raised_caps = raised_caps;
            if (own.certificate != nullptr) {
                *own.certificate = certificate_text(records_of(certificate));
            }
        }
    };
}

Cost bound_by_cuts(const Reduction& reduction, std::optional<double> time_limit,
                   const std::atomic<bool>* cancelled, Request request) {
    Options options;
    options.time_limit = time_limit;
    options.prove = true;
    options.longest_useful = reduction.longest_allowed_tour;
    request.branches = false;
    Control control;
    control.cancelled = cancelled;
    control.prover = prover_for(std::move(request));
    const Result result = solve(reduction.instance, options, control);
    return result.lower_bound.value_or(result.length);
}

} // namespace kdtour::exact
