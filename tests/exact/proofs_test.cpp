// KDTOUR_CASES sets how many random problems are compared with an exact solver.

#include "base/parallel.hpp"
#include "engine/model/route.hpp"
#include "exact/exact.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/random_problems.hpp"

#include <cstdlib>

namespace kdtour::testing {
namespace {

/// With nothing but a first tour, so that branch and cut must find the optimum too.
Options proving_alone() {
    Options options;
    options.construction = "nn";
    options.improvements.emplace();
    options.prove = true;
    return options;
}

Answer prove(const Reduction& reduction, const Options& options, std::string& certificate,
             Control control = {}) {
    control.prover = exact::prover_for({.certificate = &certificate});
    return solve(reduction, options, control);
}

Reduction reduction_of(Instance instance) {
    Reduction reduction;
    reduction.cities = instance.size();
    reduction.fixed_edges = instance.fixed_edges;
    reduction.instance = std::move(instance);
    return reduction;
}

/// The first of some random problems whose proof needs a tree of several nodes.
const Reduction& hard_problem() {
    static const Reduction found = [] {
        for (Random random(1);;) {
            Reduction reduction =
                reduction_of(random_instance(random, 70, Layout::uniform, Metric::euc_3d));
            std::string certificate;
            prove(reduction, proving_alone(), certificate);
            if (certificate.find("\nsplit ") != certificate.rfind("\nsplit ")) {
                return reduction;
            }
        }
    }();
    return found;
}

TEST_CASE("small problems of every kind get their optimum, and a certificate that checks") {
    const char* wanted = std::getenv("KDTOUR_CASES");
    for (int seed = 0; seed < (wanted != nullptr ? std::atoi(wanted) : 400); ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const City cities = 1 + random.below(12);
        const Problem problem = seed % 3 == 0 ? random_point_problem(random, cities)
                                              : random_matrix_problem(random, cities);
        const Problem matrix = problem.points.empty() ? problem : as_matrix(problem);
        const long double shortest = exact_length(matrix);
        Reduction reduction;
        std::string certificate;
        try {
            reduction = reduce(problem, id_from_one);
            const Answer answer = prove(reduction, proving_alone(), certificate);
            const bool is_rounded = reduction.real_valued || reduction.cost_cap != forbidden;
            REQUIRE(answer.optimal);
            REQUIRE(plain_length(matrix, answer.route) <=
                    shortest +
                        (is_rounded ? cities / reduction.scale + 1e-9L * std::abs(shortest) : 0));
            const exact::Certified found =
                exact::check_certificate(reduction, certificate, answer.route);
            REQUIRE(found.is_optimal);
            REQUIRE(found.lower_bound.value_or(forbidden) <= shortest);
        } catch (const NoRouteFound&) {
            REQUIRE(shortest == forbidden);
            REQUIRE((certificate.empty() ||
                     !exact::check_certificate(reduction, certificate, {}).lower_bound));
        }
    }
}

TEST_CASE("every layout and metric is proven, at no more than the search's length") {
    Random random(1);
    for (const Metric metric : all_metrics) {
        for (const Layout layout : all_layouts) {
            CAPTURE(metric, layout);
            Instance instance = random_instance(random, 20 + random.below(25), layout, metric);
            fix_random_edges(random, instance, random.below(2) * 0.1);
            const Reduction reduction = reduction_of(std::move(instance));
            std::string certificate;
            const Answer answer = prove(reduction, proving_alone(), certificate);
            REQUIRE((answer.optimal && answer.ended_by == EndedBy::proof));
            REQUIRE(answer.length <= solve(reduction, {}).length);
            REQUIRE(exact::check_certificate(reduction, certificate, {}).lower_bound ==
                    answer.length);
        }
    }
}

TEST_CASE("a proof is the same on any number of threads") {
    const Reduction& reduction = hard_problem();
    std::array<std::string, 2> certificates;
    with_plain_threads(1, [&] { prove(reduction, proving_alone(), certificates[0]); });
    with_plain_threads(8, [&] { prove(reduction, proving_alone(), certificates[1]); });
    CHECK(certificates[0].find("\nsplit ") != std::string::npos);
    CHECK((certificates[0] == certificates[1]));
}

TEST_CASE("a proof that is stopped again and again has a valid bound, and goes on to its end") {
    const Reduction& reduction = hard_problem();
    std::string certificate;
    const Length shortest = prove(reduction, proving_alone(), certificate).length;
    SearchState state;
    Length bound = 0;
    int runs = 0;
    for (bool is_proven = false; !is_proven; ++runs) {
        REQUIRE(runs < 200);
        std::atomic<bool> cancelled = false;
        int saves = 0;
        Control control;
        control.initial = state;
        control.cancelled = &cancelled;
        control.checkpoint_every = 0;
        control.on_checkpoint = [&](const SearchState& saved) {
            state = saved;
            cancelled = saved.is_proof() && ++saves > 2 + runs;
        };
        const Answer answer = prove(reduction, proving_alone(), certificate, control);
        REQUIRE(answer.lower_bound >= bound);
        bound = answer.lower_bound.value_or(0);
        REQUIRE(bound <= shortest);
        REQUIRE(exact::check_certificate(reduction, certificate, {}).lower_bound == bound);
        is_proven = answer.optimal;
    }
    CHECK((runs > 1 && bound == shortest));
}

TEST_CASE("a tree that outgrows its memory ends with the bound that it has") {
    Control control;
    control.memory = 1;
    std::string certificate;
    const Reduction& reduction = hard_problem();
    const Answer answer = prove(reduction, proving_alone(), certificate, control);
    CHECK((!answer.optimal && answer.ended_by == EndedBy::convergence));
    CHECK(exact::check_certificate(reduction, certificate, {}).lower_bound == answer.lower_bound);
}

} // namespace
} // namespace kdtour::testing
