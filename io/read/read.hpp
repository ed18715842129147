#pragma once

#include "base/stop.hpp"
#include "io/parsed_problem.hpp"

#include <memory>

// Formats are recognised by content. Any file may be gzipped, and "-" is standard input.
// Everything here throws `InputError` for a file that cannot be used, and `ReadStopped`.

namespace kdtour {

/// The one instance of a file, or the one that `options.instance` picks.
[[nodiscard]] LoadedProblem read_input(const std::string& file, const ReadOptions& options = {},
                                       const Stop& stop = {});

/// The first half of `read_input`: the problem as the file states it.
[[nodiscard]] ParsedProblem parse_input(const std::string& file, const ReadOptions& options = {},
                                        const Stop& stop = {});

/// The second half: applies the options, and reduces the problem for the search. The problem keeps
/// its own start and end unless the options name others.
[[nodiscard]] LoadedProblem load(ParsedProblem parsed, const ReadOptions& options);

/// The work that is left of reading an instance. Call it once, on any thread.
using PendingInput = std::function<LoadedProblem()>;

/// The instances of a file, one at a time. Only the current one is in memory.
/// It ignores `ReadOptions::instance`, and is for one thread at a time.
class InputStream {
public:
    explicit InputStream(const std::string& file, const ReadOptions& options = {},
                         const Stop& stop = {});
    InputStream(InputStream&&) noexcept;
    InputStream& operator=(InputStream&&) noexcept;
    ~InputStream();

    /// Whether the format is one of many instances, so that each has an `LoadedProblem::index`.
    [[nodiscard]] bool holds_many() const;

    /// The next instance, or nothing at the end. After an `InputError` the stream has moved past
    /// the broken instance, or is at its end if the rest cannot be read.
    [[nodiscard]] std::optional<LoadedProblem> next();

    /// The same, as the file states it.
    [[nodiscard]] std::optional<ParsedProblem> next_parsed();

    /// Does only the part of `next` that needs the stream. Empty at the end.
    [[nodiscard]] PendingInput take();

    /// Passes over the next instance without parsing it. False at the end.
    bool skip();

    struct State;

private:
    std::unique_ptr<State> state_;
};

/// Reads the header where there is one, and otherwise counts lines, so a table's size is only
/// close. It uses standard input up.
[[nodiscard]] InputSize peek_input(const std::string& file, const ReadOptions& options = {},
                                   const Stop& stop = {});

} // namespace kdtour
