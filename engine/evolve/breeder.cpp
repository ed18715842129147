#include "engine/evolve/breeder.hpp"

#include <algorithm>
#include <optional>

namespace kdtour {
namespace {

/// A loss of entropy counts as at least this, so offspring that lose none rank first.
constexpr double least_loss = 1e-9;

} // namespace

void Breeder::prepare(const Mating& mating, std::size_t parts) {
    mating_ = mating;
    Random random(mating.seed);
    const Order& order = mating.parent->order;
    parallel_blocks(order.size(), 4 * light_block, [&](std::size_t begin, std::size_t end) {
        for (std::size_t at = begin; at < end; ++at) {
            position_[order[at]] = static_cast<City>(at);
        }
    });
    cycles_.decompose(mating.parent->neighbours, mating.donor->neighbours, random);
    if (mating.breeding.blocks && cycles_.count() > 0) {
        graph_.survey(cycles_, order, position_, mating.donor->neighbours);
    }
    const double quota =
        mating.breeding.share * static_cast<double>(cycles_.count()) + random.unit();
    quota_ = std::max<std::size_t>(1, static_cast<std::size_t>(quota));
    parts_.resize(std::max(parts, parts_.size()));
    part_count_ = parts;
}

void Breeder::try_offspring(std::size_t index, const Stop& stop) {
    Part& part = parts_[index];
    part.ranked.clear();
    part.edges.removed.clear();
    part.edges.added.clear();
    const auto count = static_cast<City>(cycles_.count());
    const bool blocks = mating_.breeding.blocks;
    // Scratch grows to the largest offspring, and parts far outnumber the threads.
    std::optional<Scratch> own;
    Scratch& scratch = part_count_ == 1 ? scratch_ : own.emplace(Scratch{Assembler(subproblem_)});
    if (blocks && count > 0) {
        scratch.blocks.start(cycles_, graph_);
    }
    Assembler& assembler = scratch.assembler;
    assembler.set_parent(*mating_.parent, position_);
    // Costly offspring lie near each other, so the parts take turns.
    unsigned tried = 0;
    for (auto cycle = static_cast<City>(index);
         cycle < count && (++tried % 64 != 0 || !stop.requested());
         cycle += static_cast<City>(part_count_)) {
        if (std::ssize(cycles_[cycle]) >
            (blocks ? BreedingParams::largest_centre : BreedingParams::largest_cycle)) {
            continue;
        }
        assembler.begin();
        // The smallest cycles are many, and a block around one seldom differs from it.
        if (blocks && cycles_[cycle].size() > 4) {
            Random random(derive_seed(mating_.seed, {static_cast<std::uint64_t>(cycle)}));
            for (const City chosen : scratch.blocks.around(cycle, random)) {
                assembler.add(cycles_[chosen]);
            }
        } else {
            assembler.add(cycles_[cycle]);
        }
        if ((mating_.breeding.is_patient || assembler.offspring().gain > 0) && assembler.finish()) {
            // A block that is the whole difference would only clone the donor.
            const bool is_clone =
                assembler.offspring().removed.size() == cycles_.edge_count() && cycles_.count() > 1;
            if (!is_clone || mating_.counts == nullptr) {
                rank_offspring(assembler.offspring(), cycle, part);
            }
        }
    }
}

void Breeder::rank_offspring(const Exchange& offspring, City cycle, Part& part) const {
    const bool has_counts = mating_.counts != nullptr;
    const double loss = has_counts ? mating_.counts->entropy_loss(offspring) : 1;
    const double change = mating_.breeding.spreads_ties ? -loss : loss;
    if (offspring.gain == 0 && (!has_counts || change < least_loss)) {
        return;
    }
    const double merit = static_cast<double>(offspring.gain) / std::max(loss, least_loss);
    part.ranked.push_back(
        {merit, cycle, part.edges.removed.size(), offspring.removed.size(), offspring.gain});
    part.edges.absorb(offspring);
}

Inheritance Breeder::take_in(const Stop& stop) {
    Inheritance inheritance;
    child_.reset(mating_.parent->order, position_);
    std::vector<Ranked> gains;
    std::vector<Ranked> ties;
    for (const Part& part : std::span(parts_).first(part_count_)) {
        child_.keep(part.edges.removed);
        std::ranges::partition_copy(part.ranked, std::back_inserter(gains),
                                    std::back_inserter(ties),
                                    [](const Ranked& offspring) { return offspring.gain > 0; });
    }
    if ((gains.empty() && ties.empty()) || stop.requested()) {
        return inheritance;
    }
    Exchange& sum = inheritance.exchange;
    std::size_t taken = 0;
    bool is_stopped = false;
    const auto try_to_take = [&](const Ranked& offspring) {
        const Exchange& edges = parts_[offspring.cycle % part_count_].edges;
        const auto removed =
            std::span(edges.removed).subspan(offspring.first_edge, offspring.edges);
        const auto added = std::span(edges.added).subspan(offspring.first_edge, offspring.edges);
        if (child_.try_exchange(removed, added)) {
            sum.removed.insert(sum.removed.end(), removed.begin(), removed.end());
            sum.added.insert(sum.added.end(), added.begin(), added.end());
            sum.gain += offspring.gain;
            is_stopped = ++taken % 16 == 0 && stop.requested();
        }
    };
    const auto is_worse = [](const Ranked& a, const Ranked& b) {
        return std::pair(a.merit, b.cycle) < std::pair(b.merit, a.cycle);
    };
    std::ranges::make_heap(gains, is_worse);
    for (; !gains.empty() && taken < quota_ && !is_stopped; gains.pop_back()) {
        std::ranges::pop_heap(gains, is_worse);
        try_to_take(gains.back());
    }
    std::ranges::sort(ties, {}, &Ranked::cycle);
    for (const Ranked& tie : ties) {
        if (is_stopped || (mating_.breeding.spreads_ties && taken >= quota_)) {
            break; // Ties that settle need no quota.
        }
        try_to_take(tie);
    }
    sum.gain /= subproblem_.scale();
    inheritance.order = child_.order();
    return inheritance;
}

} // namespace kdtour
