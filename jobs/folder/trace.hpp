#pragma once

#include "jobs/record.hpp"

#include <vector>

namespace kdtour::batch {

/// The best length at one moment of a search, in the input's units.
struct TracePoint {
    double seconds = 0;
    Length length = 0;
};

inline constexpr std::size_t most_trace_points = 64;

/// Appends `point` if it is an improvement, and thins the trace to `most_trace_points`. The first
/// and the last point always stay, and the others tend to even steps on a logarithmic time axis.
void extend_trace(std::vector<TracePoint>& trace, TracePoint point);

/// `trace`, ending at the record's length. The engine's own measure of a real one may differ in its
/// last digit.
[[nodiscard]] std::vector<TracePoint> trace_for(const Record& record,
                                                std::vector<TracePoint> trace);

/// As `[[seconds,length],...]`.
[[nodiscard]] Json trace_json(const std::vector<TracePoint>& trace);
[[nodiscard]] std::vector<TracePoint> trace_in(StoredJson points);

} // namespace kdtour::batch
