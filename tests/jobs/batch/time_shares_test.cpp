#include "jobs/batch/time_shares.hpp"

#include "base/random.hpp"
#include "engine/solve.hpp"
#include "tests/support/catch.hpp"

#include <cmath>
#include <numeric>

namespace kdtour::batch {
namespace {

constexpr int after_probes = 2;

JobStanding measured_job(City cities, double work, double gain) {
    return {.cities = cities, .work = work, .gain = gain, .is_measured = true, .may_stop = true};
}

double granted_work(const Round& round) {
    return std::accumulate(round.grants.begin(), round.grants.end(), 0.0,
                           [](double sum, const Grant& grant) { return sum + grant.work; });
}

TEST_CASE("of two instances of one size, the one that still improves gets more") {
    const std::vector jobs{measured_job(50'000, 2, 1e-3), measured_job(50'000, 2, 1e-6)};
    const Round round = plan_round(jobs, after_probes, 100, 110);
    CHECK(round.is_last);
    CHECK(round.grants[0].work > 2 * round.grants[1].work);
    CHECK(granted_work(round) == Approx(100));
}

TEST_CASE("an instance that has converged stops, and the others get its time") {
    std::vector jobs{measured_job(100, 5, 0), measured_job(50'000, 2, 1e-3)};
    const Round round = plan_round(jobs, after_probes, 100, 110);
    CHECK(round.grants[0].kind == SliceKind::stop);
    CHECK(round.grants[1].work == Approx(100));

    jobs[0].may_stop = false;
    CHECK(plan_round(jobs, after_probes, 100, 110).grants[0].kind == SliceKind::full);
}

TEST_CASE("a job's own time limit is spent in one piece") {
    std::vector<JobStanding> jobs(2, {.cities = 100});
    jobs[0].most_work = jobs[1].most_work = 3;
    for (int number = 0; number <= after_probes; ++number) {
        const Round round = plan_round(jobs, number, 1000, 1000);
        CHECK(granted_work(round) == (round.is_last ? 6 : 0));
    }
}

TEST_CASE("rounds end soon, keep to the total, and leave most of it for long slices") {
    Random random(1);
    for (int trial = 0; trial < 200; ++trial) {
        const double total = std::pow(10, 6 * random.unit());
        std::vector<JobStanding> jobs(1 + random.below(std::size_t{30}));
        for (JobStanding& job : jobs) {
            job = {.cities = static_cast<City>(std::pow(10, 1 + 5 * random.unit())), .work = 1e-4};
        }
        double left = total;
        for (int number = 0;; ++number) {
            REQUIRE(number < 40);
            const Round round = plan_round(jobs, number, left, total);
            REQUIRE(granted_work(round) <= left * (1 + 1e-9));
            if (round.is_last) {
                REQUIRE(granted_work(round) > 0.35 * total);
                break;
            }
            left -= granted_work(round);
            for (std::size_t i = 0; i < jobs.size(); ++i) {
                jobs[i] = measured_job(jobs[i].cities, jobs[i].work + round.grants[i].work,
                                       1e-3 * (0.01 + random.unit()));
            }
        }
    }
}

TEST_CASE("kicks or evolution count wherever they are added") {
    const auto options = [](Preset preset) {
        Options made;
        made.preset = preset;
        return made;
    };
    Options kicked = options(Preset::paper);
    kicked.kicks = 1000;
    Options evolved = options(Preset::quick);
    evolved.generations = 5;
    CHECK_FALSE(has_kicks_or_evolution(options(Preset::quick)));
    CHECK((has_kicks_or_evolution(kicked) && has_kicks_or_evolution(evolved)));
    CHECK_FALSE((fills_its_time(kicked) || fills_its_time(options(Preset::good))));
    CHECK((fills_its_time({}) && fills_its_time(options(Preset::best))));
    const auto cost = [](const Options& search) { return expected_seconds({1000}, search); };
    CHECK(cost(options(Preset::paper)) < cost(kicked));
    CHECK(cost(options(Preset::good)) < cost(options(Preset::best)) / 5);
}

} // namespace
} // namespace kdtour::batch
