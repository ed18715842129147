#pragma once

#include "base/named.hpp"

namespace kdtour {

/// Why a search ended.
enum class EndedBy {
    proof,       ///< no tour is shorter
    target,      ///< it reached the options' target
    convergence, ///< its last method found nothing more
    work,        ///< its kicks or generations were done
    time,
    signal, ///< it was cancelled
};

inline constexpr auto ended_by_names = std::to_array<Named<EndedBy>>({
    {"proof", EndedBy::proof},
    {"target", EndedBy::target},
    {"convergence", EndedBy::convergence},
    {"work", EndedBy::work},
    {"time", EndedBy::time},
    {"signal", EndedBy::signal},
});

} // namespace kdtour
