#include "exact/cuts/separation.hpp"

#include "base/passes.hpp"
#include "exact/cuts/coarse_levels.hpp"
#include "exact/model/params.hpp"

namespace kdtour::exact {

Cuts violated_among(std::span<const CutRef> known, const Support& support) {
    return concatenated<Cuts>(map_blocks(known.size(), 64, [&](std::size_t begin, std::size_t end) {
        Cuts violated;
        std::vector<Term> terms;
        for (const CutRef& cut : known.subspan(begin, end - begin)) {
            cut->terms_in(support.graph, terms);
            double sum = 0;
            for (const auto [edge, value] : terms) {
                sum += value * support.weights[edge];
            }
            if (sum < cut->right_side() - support.least_violation()) {
                violated.push_back(cut);
            }
        }
        return violated;
    }));
}

Cuts separate(const Support& support, const Space& space, std::span<const CutRef> pool,
              bool is_thorough, std::uint64_t seed, const Stop& stop) {
    const Support small = shrunk(support);
    std::vector<Cuts> found(3);
    parallel_each(3, [&](std::size_t i) {
        found[i] = i == 0   ? subtour_cuts(small)
                   : i == 1 ? blossom_cuts(small)
                            : violated_among(pool, support);
    });
    if (std::ssize(found[0]) * SeparationParams::nodes_per_subtour > small.graph.size()) {
        return concatenated<Cuts>(found);
    }
    found.push_back(domino_parity_cuts(small, seed, stop));
    if (is_thorough) {
        found.push_back(local_cuts(small, seed, stop));
        for (const Support& level : coarse_levels(support, space, seed)) {
            found.push_back(subtour_cuts(level));
            found.push_back(domino_parity_cuts(level, seed, stop));
            found.push_back(local_cuts(level, seed, stop));
        }
    }
    return concatenated<Cuts>(found);
}

} // namespace kdtour::exact
