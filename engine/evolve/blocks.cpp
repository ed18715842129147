#include "engine/evolve/blocks.hpp"

#include "base/dispatch.hpp"
#include "engine/params.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

namespace kdtour {
namespace {

constexpr int safe_cut = 2; ///< a block with so small a cut leaves one tour
constexpr int barred_change = std::numeric_limits<int>::max();

KDTOUR_VECTOR_KERNEL int least_number(const int* numbers, std::size_t count) {
    int least = barred_change;
    for (std::size_t i = 0; i < count; ++i) {
        least = std::min(least, numbers[i]);
    }
    return least;
}

} // namespace

void CycleGraph::survey(const AbCycles& cycles, const Order& parent, std::span<const City> position,
                        const TourNeighbours& donor) {
    const auto count = static_cast<City>(cycles.count());
    links_.clear();
    starts_.assign(count + 1, 0);
    const auto link = [&](City cycle, City other) {
        if (other != no_city && other != cycle) {
            links_.push_back({cycle, other});
            ++starts_[cycle];
            ++starts_[other];
        }
    };
    places_.clear(parent.size());
    for (City cycle = 0; cycle < count; ++cycle) {
        for (const City city : cycles[cycle]) {
            link(cycle, std::exchange(owner_[city], cycle));
            places_.insert(position[city]);
        }
    }
    const std::span<const City> places = places_.list();
    City last = owner_[parent[places.back()]];
    for (const City at : places) {
        const City own = std::exchange(owner_[parent[at]], no_city);
        if (donor[parent[at]].has(parent[(at == 0 ? parent.size() : at) - 1])) {
            link(own, last);
        }
        last = own;
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    touches_.resize(2 * links_.size());
    for (const auto [a, b] : links_) {
        touches_[--starts_[a]] = b;
        touches_[--starts_[b]] = a;
    }
}

void BlockSearch::start(const AbCycles& cycles, const CycleGraph& graph) {
    cycles_ = &cycles;
    graph_ = &graph;
    place_.resize(std::max(place_.size(), cycles.count()), no_city);
}

City BlockSearch::place_of(City cycle) {
    if (place_[cycle] == no_city) {
        place_[cycle] = static_cast<City>(near_.size());
        near_.push_back({cycle, static_cast<int>(graph_->touches(cycle).size())});
        cut_changes_.push_back(barred_change);
    }
    return place_[cycle];
}

void BlockSearch::price(City place) {
    const Near& near = near_[place];
    const int more = near.touches - 2 * near.inside;
    const bool may_change = near.free_at <= step_ && (near.is_chosen || near.inside > 0);
    cut_changes_[place] = !may_change ? barred_change : near.is_chosen ? -more : more;
}

void BlockSearch::toggle(City place) {
    const Near near = near_[place];
    const int way = near.is_chosen ? -1 : 1;
    near_[place].is_chosen = way > 0;
    cut_size_ += way * (near.touches - 2 * near.inside);
    price(place);
    for (const City cycle : graph_->touches(near.cycle)) {
        const City other = place_of(cycle);
        near_[other].inside += way;
        price(other);
    }
}

std::span<const City> BlockSearch::around(City centre, Random& random) {
    step_ = cut_size_ = 0;
    near_[place_of(centre)].free_at = std::numeric_limits<int>::max();
    toggle(0);
    for (City i = 1, touched = static_cast<City>(near_.size()); i < touched; ++i) {
        if ((*cycles_)[near_[i].cycle].size() < (*cycles_)[centre].size() &&
            random.next() % 2 == 0) {
            toggle(i);
        }
    }
    toggled_.clear();
    int fewest = cut_size_;
    int best_step = 0;
    while (step_ < best_step + BreedingParams::tabu_steps && fewest > safe_cut) {
        const int least = least_number(cut_changes_.data(), cut_changes_.size());
        City place = 0; // the centre's, which stands for no change
        if (least != barred_change) {
            place =
                static_cast<City>(std::ranges::find(cut_changes_, least) - cut_changes_.begin());
            near_[place].free_at = step_ + 2 + random.below(BreedingParams::tabu_steps);
            toggle(place);
        }
        toggled_.push_back(place);
        ++step_;
        for (int step = std::max(0, step_ - 1 - BreedingParams::tabu_steps); step < step_; ++step) {
            price(toggled_[step]);
        }
        if (cut_size_ < fewest) {
            fewest = cut_size_;
            best_step = step_;
        }
    }
    for (const City place : std::span(toggled_).subspan(best_step)) {
        near_[place].is_chosen ^= place != 0;
    }
    best_.clear();
    for (const Near& near : near_) {
        if (near.is_chosen) {
            best_.push_back(near.cycle);
        }
        place_[near.cycle] = no_city;
    }
    near_.clear();
    cut_changes_.clear();
    return best_;
}

} // namespace kdtour
