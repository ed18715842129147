#pragma once

#include "engine/options.hpp"
#include "io/text/json.hpp"
#include "jobs/settings.hpp"
#include "jobs/stored_json.hpp"

namespace kdtour {

enum class Status { solved, interrupted, failed };

inline constexpr auto status_names = std::to_array<Named<Status>>({
    {"solved", Status::solved},
    {"interrupted", Status::interrupted},
    {"failed", Status::failed},
});

/// How far `length` is above `reference`.
[[nodiscard]] std::optional<double> gap_percent(std::optional<Length> length,
                                                std::optional<Length> reference);

/// The most that `length` can be above the optimum, by this lower bound.
[[nodiscard]] std::optional<double> bound_gap_percent(std::optional<Length> length,
                                                      std::optional<Length> bound);

/// What became of one job. Lengths are in the input's units. An imported tour has no times, threads
/// or machine but those that came with it.
struct Record {
    std::string file;
    std::string name;
    std::optional<std::int64_t> instance; ///< from 1, in a file of many
    std::optional<City> cities;           ///< unknown if the file could not be read
    std::optional<std::string> read_as;   ///< as `LoadedProblem::read_as`; 0.1.0 did not say
    std::optional<std::int64_t> forbidden_connections;
    Status status = Status::solved;
    std::optional<Length> length;
    std::optional<Length> best_known;
    std::optional<Length> lower_bound;
    std::optional<EndedBy> ended_by;
    bool optimal = false; ///< it is proven
    std::optional<double> seconds;
    std::optional<double> seconds_to_best;
    std::optional<double> cpu_seconds;
    std::optional<std::string> started; ///< in ISO 8601
    std::optional<std::string> host;
    std::optional<std::string> cpu;
    std::string method;
    OptionValues options;
    std::uint64_t seed = 1;
    std::optional<int> threads;
    std::string version;
    std::optional<std::string> tour_file;
    std::optional<std::string> error;
    int continued = 0; ///< how often `batch --continue` has given it more time

    [[nodiscard]] std::optional<double> gap_percent() const {
        return kdtour::gap_percent(length, best_known);
    }
    [[nodiscard]] std::optional<double> bound_gap_percent() const {
        return kdtour::bound_gap_percent(length, lower_bound);
    }
    [[nodiscard]] std::optional<std::string_view> ending() const {
        return ended_by ? std::optional(name_of(ended_by_names, *ended_by)) : std::nullopt;
    }

    /// The length at which its options end the search: of two targets, the longer.
    [[nodiscard]] std::optional<Length> target() const;

    /// What reads its instance again.
    [[nodiscard]] ReadOptions read_options() const;

    friend bool operator==(const Record&, const Record&) = default;
};

/// "optimal" or "at most 0.80 % above optimal". Empty if nothing is proven.
[[nodiscard]] std::string quality_text(const Record& record);

/// Rounded as records keep their times.
[[nodiscard]] double in_microseconds(double seconds);

/// The version of this build, such as "1.2.0".
[[nodiscard]] std::string_view version();

/// An object, to which the caller may add members.
[[nodiscard]] Json record_json(const Record& record);

/// The same as one line, without a line end.
[[nodiscard]] std::string to_json(const Record& record);

/// Ignores members that it does not know. Nothing if `json` is not a whole record.
[[nodiscard]] std::optional<Record> record_from_json(std::string_view json);
[[nodiscard]] Record record_in(StoredJson object);

} // namespace kdtour
