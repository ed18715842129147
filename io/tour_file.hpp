#pragma once

#include "io/input.hpp"
#include "spatial/stop.hpp"

namespace kdtour {

/// A TSPLIB tour file with the input's own ids.
[[nodiscard]] std::string tour_text(const Input& input, std::span<const City> route, Length length);

/// Reads a TSPLIB tour, or a bare list of ids, and verifies it.
/// Throws `InputError` if the file cannot be read or does not solve `input`.
[[nodiscard]] Route read_route(const std::string& file, const Input& input, const Stop& stop = {});

} // namespace kdtour
