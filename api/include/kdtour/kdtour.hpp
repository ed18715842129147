#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace kdtour {

struct TourPoint {
    double x = 0;
    double y = 0;
};

/// An unrounded distance between points. `great_circle` takes latitude and longitude in degrees,
/// and gives metres on the Earth.
enum class TourMetric { euclidean, manhattan, maximum, great_circle };

struct TourEdge {
    int from = 0;
    int to = 0;
};

struct TourLink {
    int from = 0;
    int to = 0;
    double cost = 1;
};

/// A sparse network, in which a tour may take only the listed edges. Of several between the same
/// cities, the cheapest counts.
struct TourGraph {
    int cities = 0;
    std::span<const TourLink> edges{};
    bool directed = false; ///< an edge leads only from `from` to `to`
};

/// Cities, numbered from 0, as points, a matrix or a graph. It only views the caller's arrays,
/// which must not change during a call.
/// Later releases add members only at the end, so designated initialisers keep compiling.
struct TourProblem {
    std::span<const double> points{}; ///< `dimensions` coordinates for each city in turn
    int dimensions = 2;               ///< 2 or 3
    TourMetric metric = TourMetric::euclidean;

    /// n x n costs, a row for each origin. Infinity forbids a connection. The diagonal is ignored.
    std::span<const double> matrix{};

    bool open = false;          ///< a path that does not return to its start
    std::optional<int> start{}; ///< the first city of the order
    std::optional<int> end{};   ///< the last city of an open path

    /// Edges that the tour must hold; in their direction, if the matrix is asymmetric or the
    /// graph directed.
    std::span<const TourEdge> fixed_edges{};

    /// An order to start from. The result is never longer.
    std::span<const int> initial_tour{};

    TourGraph graph{};
};

/// How hard to search, as the command's `--preset`.
enum class TourPreset { paper, quick, good, best };

/// Later releases add members only at the end, so designated initialisers keep compiling.
struct TourOptions {
    /// Wall seconds, which the search then puts to the best use. Without a limit it does a fixed
    /// amount of work for each point, and a seed gives the same tour on any number of threads.
    std::optional<double> time_limit{};

    /// Raise it from any thread, or from `on_progress`, to get the best tour so far promptly.
    const std::atomic<bool>* cancel = nullptr;

    /// Called with each better length, one call at a time, on any of the search's threads.
    /// The search waits for it.
    std::function<void(double seconds, double length)> on_progress{};

    /// At most this many; 0 takes the caller's oneTBB arena, which by default has every CPU.
    int threads = 0;

    std::uint64_t seed = 1;

    /// Unset, it is `good`, or whatever suits the time limit and the budgets below.
    std::optional<TourPreset> preset{};

    // Budgets of work in place of time, so that a run can be repeated exactly.
    std::optional<std::int64_t> kicks{};
    std::optional<std::int64_t> generations{};
    std::optional<int> population{};
    int restarts = 1; ///< independent runs

    std::optional<double> target{}; ///< stop at this length or shorter

    /// The bytes that the call's searches should keep within; unset, 80 % of physical memory.
    /// It makes populations smaller, threads fewer, and `solve_many` solve fewer problems at once.
    std::optional<std::size_t> memory_limit{};

    /// Go on until the tour is proven optimal. The program must link `kdtour::exact`.
    bool prove = false;
};

/// Why a search ended. `work` means that its fixed work was done, and `signal` that it was
/// cancelled.
enum class TourEnding { proof, target, convergence, work, time, signal };

/// Later releases add members only at the end.
struct TourResult {
    std::vector<int> order; ///< indices of the points, each once, from 0
    double length = 0;      ///< unrounded, with the way back unless the path is open
    bool cancelled = false;
    std::optional<TourEnding> ended_by{}; ///< unset if it found no tour, and was not cancelled
    bool optimal = false;                 ///< it is proven, for the costs as the search rounds them
    std::optional<double> lower_bound{};  ///< with `prove`, a length that no tour is below
};

/// A short round trip through the points, by Euclidean distance. Calls share no state, so several
/// may run at once. Throws `std::invalid_argument` for a coordinate that is not finite or is beyond
/// 1e150, for a negative time limit or thread count, and for more than a billion points.
[[nodiscard]] TourResult find_tour(std::span<const TourPoint> points,
                                   const TourOptions& options = {});

/// A short tour of any problem. Throws `std::invalid_argument` for a problem or options that make
/// no sense, and `std::runtime_error` if it finds no tour that avoids the forbidden connections.
[[nodiscard]] TourResult solve(const TourProblem& problem, const TourOptions& options = {});

/// What `solve` gives for each problem, with the threads shared among them. The time limit is for
/// each, and `on_progress` is not called. Throws `std::invalid_argument` before it solves any.
/// A problem that gets no tour, because of its forbidden connections or because the call was
/// cancelled before its turn, has an empty order and an infinite length.
[[nodiscard]] std::vector<TourResult> solve_many(std::span<const TourProblem> problems,
                                                 const TourOptions& options = {});

/// A length that no tour is below. Of the options it takes the time limit, `cancel` and `threads`.
/// Throws as `solve` does.
[[nodiscard]] double lower_bound(const TourProblem& problem, const TourOptions& options = {});

} // namespace kdtour
