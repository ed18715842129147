#include "engine/plan.hpp"

#include <algorithm>

namespace kdtour {

bool Plan::has(Ending ending) const {
    return std::ranges::count(improvements, ending, &Improvement::ending) > 0;
}

bool Plan::has(Reads lists) const {
    return std::ranges::count(improvements, lists, &Improvement::reads) > 0;
}

bool Plan::only_descends() const {
    return !has(Ending::after_generations) && !has(Ending::after_kicks);
}

bool Plan::goes_past_paper() const {
    return std::ranges::count(improvements, Reads::paper_neighbours, &Improvement::reads) <
           std::ssize(improvements);
}

bool Plan::merges_twins() const {
    return goes_past_paper() && !has(Reads::paper_neighbours) &&
           construction->reads == Reads::candidates;
}

std::optional<EndedBy> Plan::usual_ending() const {
    const Ending last = improvements.empty() ? Ending::after_kicks : improvements.back()->ending;
    if (last == Ending::after_generations) {
        return std::nullopt;
    }
    return last == Ending::at_local_optimum ? EndedBy::convergence : EndedBy::work;
}

std::string Plan::name(std::string_view first_tour) const {
    std::string text(first_tour);
    for (const Improvement* method : improvements) {
        text.append("+").append(method->name);
    }
    return text;
}

} // namespace kdtour
