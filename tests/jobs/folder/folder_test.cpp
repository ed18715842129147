#include "jobs/folder/checkpoint.hpp"
#include "jobs/folder/digest.hpp"
#include "jobs/folder/trace.hpp"
#include "jobs/folder/writer.hpp"

#include "io/error.hpp"
#include "jobs/folder/results.hpp"
#include "jobs/folder/stored_tours.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"
#include "tests/support/scratch.hpp"

#include <algorithm>

namespace kdtour::batch {
namespace {

struct Sample {
    JournalEntry entry;
    std::string tour;
};

Sample sample_outcome(const std::string& job, std::int64_t revision, Length length) {
    Sample outcome;
    outcome.tour = "a tour of " + length_text(length) + "\nEOF\n";
    JournalEntry& entry = outcome.entry;
    entry.record.file = R"(odd,"ledger":{,"trace":[],"check":")" + std::string("\n");
    entry.record.length = length;
    entry.record.tour_file = tour_name(job);
    entry.resume.job = job;
    entry.resume.path = entry.record.file;
    entry.resume.status = Status::solved;
    entry.resume.fingerprint = digest(job.substr(0, 1));
    entry.resume.revision = revision;
    entry.resume.tour = digest(outcome.tour);
    entry.trace = {{0.5, 1e17L}, {2, length}};
    return outcome;
}

void commit_samples(const std::string& folder, Shard shard, std::span<const Sample> samples) {
    FolderWriter writer(folder, shard);
    std::vector<PendingEntry> entries;
    for (const auto& [entry, tour] : samples) {
        REQUIRE_FALSE(writer.place_tour(entry.resume.job, tour, false));
        entries.push_back({entry.resume.job, entry_line(entry), tour});
    }
    writer.commit(entries);
}

TEST_CASE("digests are FNV-1a") {
    CHECK(digest("foobar") == 0x85944171f73967e8U);
    CHECK(digest("bar", digest("foo")) == digest("foobar"));
}

TEST_CASE("an entry reads back as it was written, and not at all with a byte changed") {
    const Length length = GENERATE(9'007'199'254'740'993.0L, nine_digits(7.123456789L), -4.0L);
    const JournalEntry entry = sample_outcome("a", 3, length).entry;
    std::string line = entry_line(entry);
    REQUIRE(std::ranges::count(line, '\n') == 1);
    line.pop_back();
    const JournalEntry read = parse_entry(line).value_or(JournalEntry());
    CHECK(entry_line(read) == line + "\n");
    CHECK(read.record.length == length);
    for (std::size_t i = 0; i < line.size(); ++i) {
        std::string changed = line;
        changed[i] ^= 1;
        REQUIRE_FALSE(parse_resume_info(changed));
        REQUIRE_FALSE(parse_resume_info(line.substr(0, i)));
    }
}

TEST_CASE("the highest revision counts, whichever shard wrote it") {
    const testing::Scratch scratch;
    const std::string folder = scratch.path("out");
    const std::vector<Sample> early{sample_outcome("a", 1, 20), sample_outcome("b", 1, 30)};
    const std::vector<Sample> late{sample_outcome("a", 2, 10)};
    commit_samples(folder, {1, 2}, early);
    commit_samples(folder, {0, 1}, late);

    const FolderResults found = read_results(folder);
    REQUIRE(found.results.size() == 2);
    CHECK(found.results[0].record.length == 10);
    CHECK(found.results[0].record.tour_file == folder + "/tours/a.tour");
    CHECK(found.results[1].trace.size() == 2);
    CHECK(StoredTours(FolderIndex(folder)).is_in_place(late[0].entry.resume));
    CHECK_FALSE(StoredTours(FolderIndex(folder)).is_in_place(early[0].entry.resume));
    CHECK_THROWS_AS(read_results(folder + "/tours"), InputError);
}

TEST_CASE("tours that a power cut has emptied come from their copies, and edited ones do not") {
    const testing::Scratch scratch;
    std::vector<Sample> samples;
    for (const char name : std::string_view("abcdefghijkl")) {
        samples.push_back(sample_outcome({name}, 1, name));
    }
    commit_samples(scratch.path("out"), {}, samples);
    const FolderIndex index(scratch.path("out"));
    const auto text_after = [&](std::size_t job, const std::string& damaged) {
        const ResumeInfo& resume = samples[job].entry.resume;
        static_cast<void>(scratch.write("out/" + tour_name(resume.job), damaged));
        return StoredTours(index).text_of(resume);
    };
    CHECK(text_after(0, "") == samples[0].tour);
    CHECK(text_after(5, "a tou") == samples[5].tour);
    CHECK(text_after(11, std::string(samples[11].tour.size(), '\0')) == samples[11].tour);
    CHECK_FALSE(text_after(3, "scribbled over"));
}

TEST_CASE("a problem's tours are found by its fingerprint, checkpoints included") {
    const testing::Scratch scratch;
    const std::string folder = scratch.path("out");
    commit_samples(folder, {},
                   std::vector{sample_outcome("a", 1, 20), sample_outcome("a+seed2", 1, 21),
                               sample_outcome("a+seed3", 1, 22), sample_outcome("b", 1, 30)});
    FolderWriter writer(folder, {});
    writer.remove(tour_name("a+seed3"));
    writer.save_checkpoint("a+seed4", checkpoint_bytes({digest("a"), 0, 0, 0, 0, {}}, {}, {}),
                           "tour");
    CHECK(tour_files_for(folder, digest("a")) == std::vector{folder + "/checkpoints/a+seed4.tour",
                                                             folder + "/tours/a+seed2.tour",
                                                             folder + "/tours/a.tour"});
    CHECK(tour_files_for(folder, digest("c")).empty());
}

TEST_CASE("a later file of the list moves no job, and a number is won once") {
    const testing::Scratch scratch;
    FolderWriter writer(scratch.path("out"), {});
    JobList first(writer.folder(), 3);
    JobList second(writer.folder(), 3);
    const ListChange start{{{.name = "a", .weight = 5},
                            {.name = "many", .first_instance = 1, .count = 4, .weight = 1}}};
    const ListChange late{{{.name = "a", .stamp = 7}, {.name = "b", .weight = 9}}, 2};
    REQUIRE(writer.write_unless_there(first.next_name(), list_text(start)));
    REQUIRE_FALSE(writer.write_unless_there(second.next_name(), list_text(late)));
    second.read_new_files();
    REQUIRE(writer.write_unless_there(second.next_name(), list_text(late)));

    first.read_new_files();
    std::map<std::string, int> shards;
    for (const auto& [job, listed] : first.jobs()) {
        shards[job] = listed.shard;
    }
    CHECK(shards == std::map<std::string, int>{{"a", 0},
                                               {"b", 2},
                                               {"many+000001", 1},
                                               {"many+000002", 2},
                                               {"many+000003", 0},
                                               {"many+000004", 1}});
    CHECK(first.find("a")->line->stamp == 7);
    CHECK(first.warnings().empty());
}

TEST_CASE("a thinned trace keeps its ends and every decade of time") {
    std::vector<TracePoint> trace;
    for (int step = 1; step <= 10'000; ++step) {
        extend_trace(trace, {step * 0.001, -static_cast<Length>(step)});
        extend_trace(trace, {step * 0.001, 0});
    }
    REQUIRE(trace.size() == most_trace_points);
    CHECK(trace.front().length == -1);
    CHECK(trace.back().length == -10'000);
    for (std::size_t i = 1; i < trace.size(); ++i) {
        CHECK(trace[i].seconds <= 2.01 * trace[i - 1].seconds);
    }
}

TEST_CASE(
    "a checkpoint gives back its population and its position, or nothing if it is cut short") {
    Random random(1);
    const auto order = [&] { return testing::random_order(random, 70'000); };
    const SearchState state{order(), {order(), order()}, {-1, 0, std::int64_t{1} << 62, 255}};
    const Checkpoint saved{1, 2, 0.25, 3.5, 60, {{0.5, 100}}};
    const std::string bytes = checkpoint_bytes(saved, state, {});
    const testing::Scratch scratch;

    SearchState read;
    const auto checkpoint = read_checkpoint(scratch.write("whole", bytes), &read);
    CHECK((checkpoint_bytes(checkpoint.value_or(Checkpoint()), read, {}) == bytes));
    CHECK((read.tour == state.tour && read.population == state.population));
    CHECK(read.position == state.position);
    for (const std::size_t size : {std::size_t{0}, std::size_t{40}, bytes.size() - 1}) {
        CHECK_FALSE(read_checkpoint(scratch.write("cut", bytes.substr(0, size)), &read));
    }
}

} // namespace
} // namespace kdtour::batch
