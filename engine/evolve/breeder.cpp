#include "engine/evolve/breeder.hpp"

#include "engine/tuning.hpp"

#include <algorithm>
#include <optional>

namespace kdtour {
namespace {

/// A loss of entropy counts as at least this, so offspring that lose none rank first.
constexpr double least_loss = 1e-9;

} // namespace

void Breeder::prepare(const Mating& mating, std::size_t broods) {
    mating_ = mating;
    Random random(mating.seed);
    // Neither step needs the other, and idle threads can take one each.
    parallel_blocks(
        2, subproblem_.size() > 20'000 ? 1 : 2, [&](std::size_t begin, std::size_t end) {
            if (begin == 0) {
                cycles_.decompose(mating.parent->neighbours, mating.donor->neighbours, random);
                if (mating.breeding.blocks && cycles_.count() > 0) {
                    graph_.survey(cycles_, mating.parent->order, mating.donor->neighbours);
                }
            }
            for (City at = 0; end == 2 && at < subproblem_.size(); ++at) {
                position_[mating.parent->order[at]] = at;
            }
        });
    const double quota =
        mating.breeding.share * static_cast<double>(cycles_.count()) + random.unit();
    quota_ = std::max<std::size_t>(1, static_cast<std::size_t>(quota));
    broods_.resize(std::max(broods, broods_.size()));
    brood_count_ = broods;
}

void Breeder::try_offspring(std::size_t index, const Stop& stop) {
    Brood& brood = broods_[index];
    brood.ranked.clear();
    brood.edges.removed.clear();
    brood.edges.added.clear();
    const auto count = static_cast<City>(cycles_.count());
    const bool blocks = mating_.breeding.blocks;
    // Scratch grows to the largest offspring, and broods far outnumber the threads.
    std::optional<Scratch> own;
    Scratch& scratch = brood_count_ == 1 ? scratch_ : own.emplace(Scratch{Assembler(subproblem_)});
    if (blocks && count > 0) {
        scratch.blocks.start(cycles_, graph_);
    }
    Assembler& assembler = scratch.assembler;
    assembler.set_parent(*mating_.parent, position_);
    const bool is_lenient =
        mating_.breeding.share <= tuned::lenient_share || subproblem_.size() < tuned::small_size;
    // Dear offspring lie near each other, so the broods take turns.
    unsigned tried = 0;
    for (auto cycle = static_cast<City>(index);
         cycle < count && (++tried % 64 != 0 || !stop.requested());
         cycle += static_cast<City>(brood_count_)) {
        if (std::ssize(cycles_[cycle]) >
            (blocks ? tuned::largest_block_centre : tuned::largest_cycle)) {
            continue;
        }
        assembler.begin();
        if (blocks && std::ssize(cycles_[cycle]) >= tuned::least_block_centre) {
            Random random(derive_seed(mating_.seed, {static_cast<std::uint64_t>(cycle)}));
            for (const City chosen : scratch.blocks.around(cycle, random)) {
                assembler.add(cycles_[chosen]);
            }
        } else {
            assembler.add(cycles_[cycle]);
        }
        if ((is_lenient || assembler.offspring().gain > 0) &&
            assembler.finish(mating_.breeding.reach)) {
            // A block that is the whole difference would only clone the donor.
            const bool is_clone =
                assembler.offspring().removed.size() == cycles_.edge_count() && cycles_.count() > 1;
            if (!is_clone || mating_.counts == nullptr) {
                rank_offspring(assembler.offspring(), cycle, brood);
            }
        }
    }
}

void Breeder::rank_offspring(const Exchange& offspring, City cycle, Brood& brood) const {
    const double loss = mating_.counts == nullptr ? 1 : mating_.counts->entropy_loss(offspring);
    // A tie counts if it adds entropy: on a lattice, that is how tours get anywhere.
    if (offspring.gain == 0 && loss > -least_loss) {
        return;
    }
    const double merit = static_cast<double>(offspring.gain) / std::max(loss, least_loss);
    brood.ranked.push_back(
        {merit, cycle, brood.edges.removed.size(), offspring.removed.size(), offspring.gain});
    brood.edges.absorb(offspring);
}

Inheritance Breeder::take_in(const Stop& stop) {
    std::vector<Ranked>& ranked = broods_[0].ranked;
    for (std::size_t i = 1; i < brood_count_; ++i) {
        ranked.insert(ranked.end(), broods_[i].ranked.begin(), broods_[i].ranked.end());
    }
    Inheritance inheritance;
    if (ranked.empty() || stop.requested()) {
        return inheritance;
    }
    const auto is_worse = [](const Ranked& a, const Ranked& b) {
        return std::pair(a.merit, b.cycle) < std::pair(b.merit, a.cycle);
    };
    std::ranges::make_heap(ranked, is_worse);
    TwoLevelTour tour(mating_.parent->order);
    Exchange exchange;
    for (std::size_t left = quota_; left > 0 && !ranked.empty(); ranked.pop_back()) {
        std::ranges::pop_heap(ranked, is_worse);
        const Ranked& best = ranked.back();
        const Exchange& edges = broods_[best.cycle % brood_count_].edges;
        const auto removed = std::span(edges.removed).subspan(best.first_edge, best.edges);
        const auto added = std::span(edges.added).subspan(best.first_edge, best.edges);
        exchange.removed.assign(removed.begin(), removed.end());
        exchange.added.assign(added.begin(), added.end());
        exchange.gain = best.gain;
        if (fits(tour, exchange) && try_exchange(tour, exchange)) {
            inheritance.exchange.absorb(exchange);
            left = left % 16 == 0 && stop.requested() ? 0 : left - 1;
        }
    }
    inheritance.exchange.gain /= subproblem_.scale();
    inheritance.order = tour.order();
    return inheritance;
}

} // namespace kdtour
