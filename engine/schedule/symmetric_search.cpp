// The symmetric part is searched as an instance of its own, and this stage translates between that
// search and the caller.

#include "engine/params.hpp"
#include "engine/schedule/stages.hpp"
#include "engine/search_position.hpp"

namespace kdtour {
namespace {

/// Ends a position that holds a whole state of the inner search: its position, its tours, and
/// their count. A directed tour would not tell how that search had laid it out.
constexpr std::int64_t inner_mark = 0x72656e6e69;

SearchState outer_state(const SearchState& inner, const SymmetricPart& part, const Incumbent& best,
                        const Space& space) {
    SearchState outer{part.directed(inner.tour), {}, inner.position};
    if (best.length() < tour_length(space, outer.tour)) {
        outer.tour = best.tour();
    }
    std::vector<std::int64_t>& numbers = outer.position;
    numbers.insert(numbers.end(), inner.tour.begin(), inner.tour.end());
    for (const Order& member : inner.population) {
        numbers.insert(numbers.end(), member.begin(), member.end());
    }
    numbers.insert(numbers.end(), {1 + std::ssize(inner.population), inner_mark});
    return outer;
}

SearchState inner_state(const SearchState& outer, const SymmetricPart& part) {
    const std::vector<std::int64_t>& numbers = outer.position;
    const std::int64_t size = part.instance().size();
    const std::int64_t tours =
        numbers.size() > 2 && numbers.back() == inner_mark ? numbers.end()[-2] : 0;
    SearchState inner;
    if (tours < 1 || tours > (std::ssize(numbers) - 2) / size) {
        inner.tour = outer.tour.empty() ? Order() : part.undirected(outer.tour);
        for (const Order& member : outer.population) {
            inner.population.push_back(part.undirected(member));
        }
        return inner;
    }
    const auto first = numbers.end() - 2 - tours * size;
    inner.position.assign(numbers.begin(), first);
    inner.tour.assign(first, first + size);
    for (std::int64_t i = 1; i < tours; ++i) {
        inner.population.emplace_back(first + i * size, first + (i + 1) * size);
    }
    return inner;
}

Options inner_options(const Search& search, const SymmetricPart& part) {
    Options options = search.options;
    const bool takes_target = options.target && part.directed_length(0);
    options.target = takes_target ? std::optional(part.own_length(*options.target)) : std::nullopt;
    options.bound = part.is_exact() && options.bound;
    if (options.time_limit && !part.is_exact()) {
        const double left = *options.time_limit - seconds_since(search.best.control().start);
        *options.time_limit -= SlopeParams::directed_share * left;
    }
    return options;
}

} // namespace

void search_symmetric_part(Search& search) {
    if (!search.symmetric_part) {
        return;
    }
    const SymmetricPart& part = *search.symmetric_part;
    Incumbent& best = search.best;
    const Control& outer = best.control();
    search.is_closing = part.keeps_arcs();
    if (!part.is_exact() &&
        has_position_of(outer.initial, search.instance.size(), search.last_plan())) {
        return;
    }
    Control control = outer;
    control.initial = inner_state(outer.initial, part);
    control.prover = [](const Instance&, const Options&, Incumbent&) {}; // It is the outer one's.
    control.on_improvement = [&](const Progress& progress) {
        best.report(part.directed_length(progress.length).value_or(infinite_cost));
    };
    if (outer.on_checkpoint) {
        control.on_checkpoint = [&](const SearchState& state) {
            outer.on_checkpoint(outer_state(state, part, best, search.instance.space));
        };
    }
    const Result result = solve(part.instance(), inner_options(search, part), control);
    const Order tour = part.directed(result.tour);
    best.take(tour);
    best.add_phases(result.phases);
    search.method = result.method;
    if (!part.is_exact()) {
        // A given tour may be shorter. One from a checkpoint must not change the course.
        search.start = {outer.initial.position.empty() ? best.tour() : tour, {}};
        return;
    }
    if (const auto bound = result.optimal ? result.length : result.lower_bound) {
        best.raise_bound(part.directed_bound(*bound));
    }
    best.note_ending(result.ended_by);
}

} // namespace kdtour
