// These also run under ThreadSanitizer, so their loops are on plain threads, as in
// tests/engine/schedule/threads_test.cpp.

#include "base/parallel.hpp"
#include "io/write/generate.hpp"
#include "jobs/batch/batch.hpp"
#include "jobs/folder/results.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/scratch.hpp"

#include <algorithm>

namespace kdtour::batch {
namespace {

/// Solves one instance with many checkpoints, on more threads than it has seeds.
std::vector<StoredResult> solved_on_threads(const OptionValues& values, std::uint64_t seeds,
                                            std::optional<double> total_time = {}) {
    const testing::Scratch scratch;
    const auto asked = std::make_shared<SourceSettings>();
    for (const auto& [name, value] : values) {
        set_option(asked->settings, name, value);
    }
    for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
        asked->seeds.push_back(seed);
    }
    const std::string file = scratch.write("a.tsp", generate_text(Distribution::uniform, 200, 1));
    BatchOptions options;
    options.folder = scratch.path("out");
    options.checkpoint_every = 0.002;
    options.total_time = total_time;
    BatchControl control;
    control.describe = [](const JobResult& result) { return result.job; };
    control.on_results = [](std::span<const JobResult>) {};
    control.on_warning = [](const std::string&) {};
    std::vector<StoredResult> results;
    with_plain_threads(6, [&] {
        run_batch({{file, asked}}, options, control);
        results = read_results(options.folder).results;
    });
    return results;
}

void check_traces(const std::vector<StoredResult>& results) {
    for (const StoredResult& result : results) {
        CHECK(result.record.status == Status::solved);
        REQUIRE_FALSE(result.trace.empty());
        CHECK(std::ranges::is_sorted(result.trace, std::greater(), &TracePoint::length));
        CHECK(result.trace.back().length == result.record.length);
    }
}

TEST_CASE("restarts improve their job's trace while one of them saves it") {
    const auto results =
        solved_on_threads({{"preset", "quick"}, {"kicks", "60"}, {"restarts", "6"}}, 2);
    CHECK(results.size() == 2);
    check_traces(results);
}

TEST_CASE("jobs share a total time in slices") {
    const auto results = solved_on_threads({}, 3, 0.5);
    CHECK(results.size() == 3);
    check_traces(results);
}

} // namespace
} // namespace kdtour::batch
