#include "jobs/folder/trace.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace kdtour::batch {

void extend_trace(std::vector<TracePoint>& trace, TracePoint point) {
    if (!trace.empty() && point.length >= trace.back().length) {
        return;
    }
    trace.push_back(point);
    if (trace.size() <= most_trace_points) {
        return;
    }
    const auto gap_without = [&](std::size_t i) {
        constexpr double tick = 1e-6;
        return (trace[i + 1].seconds + tick) / (trace[i - 1].seconds + tick);
    };
    std::size_t least_missed = 1;
    for (std::size_t i = 2; i + 1 < trace.size(); ++i) {
        if (gap_without(i) < gap_without(least_missed)) {
            least_missed = i;
        }
    }
    trace.erase(trace.begin() + least_missed);
}

std::vector<TracePoint> trace_for(const Record& record, std::vector<TracePoint> trace) {
    const Length length = record.length.value_or(0);
    std::erase_if(trace, [&](const TracePoint& point) { return point.length < length; });
    const double last = trace.empty() ? 0 : trace.back().seconds;
    extend_trace(trace, {std::max(record.seconds_to_best.value_or(0), last), length});
    return trace;
}

Json trace_json(const std::vector<TracePoint>& trace) {
    Json points = Json::array();
    for (const TracePoint& point : trace) {
        points.push_back(Json::array({in_microseconds(point.seconds), json_number(point.length)}));
    }
    return points;
}

std::vector<TracePoint> trace_in(StoredJson points) {
    std::vector<TracePoint> trace(points.size());
    for (std::size_t i = 0; i < trace.size(); ++i) {
        trace[i] = {points.at(i).at(0).as<double>(), points.at(i).at(1).as<Length>()};
    }
    return trace;
}

} // namespace kdtour::batch
