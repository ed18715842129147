#pragma once

#include "engine/model/length.hpp"
#include "engine/model/problem.hpp"

#include <cstdint>
#include <optional>

namespace kdtour {

/// A hash of the metric, the coordinates or costs, and the fixed edges. Names, ids and the way
/// that numbers were written play no part.
[[nodiscard]] std::uint64_t content_key(const Problem& problem);

/// False for a problem that is larger than any with a known length, and so needs no hash.
[[nodiscard]] bool may_be_known(const Problem& problem);

/// Whether the hash, and Python's `Instance.matrix`, take in every pair of cities. Result folders
/// of 0.2.0 hold such hashes for every list of pairs that it could read, so this must not change.
[[nodiscard]] bool counts_as_table(const Costs& costs);

/// The best known length of the public instance with this content.
[[nodiscard]] std::optional<Length> known_length(std::uint64_t key);

/// Folds `value` into `hash`.
[[nodiscard]] std::uint64_t hashed(std::uint64_t hash, std::uint64_t value);

} // namespace kdtour
