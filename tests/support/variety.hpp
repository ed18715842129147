#pragma once

#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace kdtour::testing {

/// Calls `check(instance)` for every metric and layout: as it is, and then with a wildcard city,
/// or with costs below zero if it is a matrix. Sizes run from 4 to `most_cities`.
template <class Check>
void for_every_kind(Random& random, City most_cities, Check check) {
    for (const Metric metric : all_metrics) {
        for (const Layout layout : all_layouts) {
            for (const bool odd : {false, true}) {
                const City size = 4 + random.below(most_cities - 3);
                Instance instance = random_instance(random, size, layout, metric);
                if (odd && metric != Metric::matrix) {
                    instance.space.wildcard = random.below(size);
                }
                change_costs(instance.space, [&](Cost cost) { return cost - (odd ? 6 : 0); });
                CAPTURE(metric, layout, odd, size);
                check(instance);
            }
        }
    }
}

} // namespace kdtour::testing
