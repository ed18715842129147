#pragma once

#include "engine/model/instance.hpp"
#include "exact/proof/duals.hpp"

#include <array>
#include <deque>
#include <stdexcept>

// docs/certificates.md describes the format.

namespace kdtour::exact {

struct ProofStep {
    Duals duals;
    bool narrows = false; ///< all that follows it sees only what `narrowed` leaves
};

/// The tours that meet the branchings above it.
struct ProofNode {
    std::vector<ProofStep> steps;
    std::array<CutRef, 2> sides = {}; ///< if it is split: at most two, and at least four
    std::size_t first_child = 0;      ///< the other follows it
    bool is_forgotten = false; ///< it was closed, and only a checkpoint may say so without evidence

    [[nodiscard]] bool is_split() const { return sides[0] != nullptr; }
};

/// Evidence that no tour is shorter than `bound`. A checkpoint is one too, of a weaker bound.
struct Certificate {
    Order order; ///< the instance's cities, as the proof numbers them
    Cost bound = -infinite_cost;
    int raised_caps = 0; ///< how often `with_higher_cap` leads to that instance
    std::deque<ProofNode> nodes{1};
};

class CertificateError : public std::runtime_error {
public:
    CertificateError(std::size_t at_line, const std::string& cause)
        : std::runtime_error(cause), line(at_line) {}

    std::size_t line; ///< from 1, or 0 if no one line is at fault
};

/// Each line as the number of its keyword, the count of its values, and those.
using CertificateRecords = std::vector<std::int64_t>;

[[nodiscard]] CertificateRecords records_of(const Certificate& certificate);

/// Throws `CertificateError` unless each cut is valid, and is used only where it holds.
[[nodiscard]] Certificate certificate_in(std::span<const std::int64_t> records);

[[nodiscard]] std::string certificate_text(std::span<const std::int64_t> records);

/// Throws `CertificateError`.
[[nodiscard]] CertificateRecords records_in(std::string_view text);

/// The first five are those of `Cut::Kind`.
enum class Keyword {
    subtour,
    domino_parity,
    local,
    at_most_two,
    at_least_four,
    format,
    raised_caps,
    bound,
    order,
    city_duals,
    cut_duals,
    narrow,
    split,
    leaf,
    forgotten,
};

} // namespace kdtour::exact
