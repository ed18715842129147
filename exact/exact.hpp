#pragma once

#include "engine/solve.hpp"
#include "exact/proof/certificate.hpp"

// The ways into branch and cut. docs/proofs.md explains the method.

namespace kdtour::exact {

struct Request {
    bool branches = true; ///< otherwise it ends when the cuts at the root stall

    /// Called with each better bound, in the instance's costs, by one thread at a time.
    std::function<void(Cost)> on_bound = {};

    /// If set, it gets the evidence for the last bound, as the text of a file.
    std::string* certificate = nullptr;
};

/// For `Control::prover`, and one call of `solve`. Its checkpoints hold the tree and its cuts.
[[nodiscard]] decltype(Control::prover) prover_for(Request request = {});

/// A cost that no tour of the problem's instance is below, by cutting planes. `time_limit` is in
/// seconds from the call. Throws as `solve` does for an instance.
[[nodiscard]] Cost bound_by_cuts(const Reduction& reduction, std::optional<double> time_limit,
                                 const std::atomic<bool>* cancelled, Request request = {});

/// What a certificate proves.
struct Certified {
    std::optional<Length> lower_bound; ///< nothing if no route avoids the forbidden connections
    bool is_optimal = false;           ///< of the route that was given, if any
};

/// Needs no LP solver. Throws `CertificateError` unless the text proves what it claims for this
/// problem. `route` is valid or empty.
[[nodiscard]] Certified check_certificate(const Reduction& reduction, std::string_view text,
                                          std::span<const City> route, const Stop& stop = {});

} // namespace kdtour::exact
