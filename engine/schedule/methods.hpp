#pragma once

#include "engine/plan.hpp"

namespace kdtour {

// These throw `std::invalid_argument` for an unknown name, or a value out of range.

[[nodiscard]] const Construction& find_construction(std::string_view name);
[[nodiscard]] const Improvement& find_improvement(std::string_view name);

[[nodiscard]] Plan plan_for(const Options& options);

/// For the search of all `cities` that follows one of merged twins. It orders the twins that only
/// nearly coincide, and parts them where a second visit to their place is a short cut. On a large
/// instance a descent and a few kicks do that.
[[nodiscard]] Plan closing_plan(const Plan& plan, City cities);

} // namespace kdtour
