#pragma once

#include "base/stop.hpp"
#include "engine/model/instance.hpp"
#include "engine/options.hpp"

#include <functional>
#include <string>

namespace kdtour {

class Incumbent;

/// The best length at one moment.
struct Progress {
    double seconds = 0;
    Cost length = 0;
};

/// Enough to continue a search, in the instance's numbering.
struct SearchState {
    Order tour;                    ///< the best so far; empty for a fresh start
    std::vector<Order> population; ///< the tours under evolution, if any

    /// Where a search of fixed work stood, in the engine's own terms. Given back with the same
    /// options, it ends with the tour that it would have had undisturbed. It may be left empty.
    std::vector<std::int64_t> position = {};

    /// A position that starts with this is the prover's, and the search before it is over.
    static constexpr std::int64_t proof_mark = 0x666f6f7270;
    [[nodiscard]] bool is_proof() const { return !position.empty() && position[0] == proof_mark; }

    /// One that starts with this is what a timed search has left at its end, for a later one.
    static constexpr std::int64_t archive_mark = 0x65766968637261;
    [[nodiscard]] bool is_archive() const {
        return !position.empty() && position[0] == archive_mark;
    }
};

/// How a caller starts, watches and stops a search. The callbacks run on the search's threads,
/// and hold up the thread that calls them. Each is called by one thread at a time, but
/// `on_improvement` may run beside `on_checkpoint`.
struct Control {
    Clock::time_point start = Clock::now(); ///< what the time limit and all seconds count from
    const std::atomic<bool>* cancelled = nullptr; ///< when raised, the search returns promptly
    SearchState initial;                          ///< the result is never longer than its tour

    /// The threads that a timed search may count on, asked again as it goes, from any thread.
    /// Unset, it counts on all those of the current arena. An untimed search takes what is idle.
    std::function<int()> threads;

    /// The bytes that a search may use if it sizes its population to a time limit. Unset, the
    /// members stay within 2 GB.
    std::optional<std::size_t> memory;

    std::function<void(const Progress&)> on_improvement;
    /// Also at the end: if it is cancelled, or with its archive if it has run for
    /// `checkpoint_every`.
    std::function<void(const SearchState&)> on_checkpoint;
    double checkpoint_every = 60; ///< seconds between calls of `on_checkpoint`

    /// The last stage, which exact/ provides.
    std::function<void(const Instance&, const Options&, Incumbent&)> prover;

    [[nodiscard]] bool is_cancelled() const { return cancelled != nullptr && *cancelled; }
};

struct Phase {
    std::string name;
    double seconds = 0;
};

} // namespace kdtour
