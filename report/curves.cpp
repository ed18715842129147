// The charts that are made of the runs' traces.

#include "report/charts.hpp"
#include "report/summary.hpp"

#include <algorithm>

namespace kdtour::report {
namespace {

/// Of rising values, the last and enough others to draw a curve on a logarithmic axis.
std::vector<double> thinned(std::span<const double> rising) {
    constexpr double least_ratio = 1.03;
    std::vector<double> kept;
    for (const double value : rising) {
        if (kept.empty() || value > least_ratio * kept.back() ||
            (value == rising.back() && value != kept.back())) {
            kept.push_back(value);
        }
    }
    return kept;
}

/// The moments at which something happens, from the first at which all the runs have a tour.
std::vector<double> moments_of(std::span<const StoredResult* const> runs) {
    std::vector<double> moments;
    double start = 0;
    for (const StoredResult* run : runs) {
        start = std::max(start, run->trace.front().seconds);
        moments.push_back(run->record.seconds.value_or(0));
        for (const batch::TracePoint& point : run->trace) {
            moments.push_back(point.seconds);
        }
    }
    std::erase_if(moments, [&](double moment) { return moment < start; });
    std::ranges::sort(moments);
    return thinned(moments);
}

Length length_at(const StoredResult& run, double seconds) {
    const auto later = std::ranges::find_if(
        run.trace, [&](const batch::TracePoint& point) { return point.seconds > seconds; });
    return std::prev(later)->length;
}

/// The outline of the area between two step curves with the same x.
std::vector<Point> outline(std::span<const Point> low, std::span<const Point> high) {
    std::vector<Point> corners;
    const auto add_steps = [&](std::span<const Point> curve) {
        for (std::size_t i = 0; i + 1 < curve.size(); ++i) {
            corners.insert(corners.end(), {curve[i], {curve[i + 1].x, curve[i].y}});
        }
    };
    add_steps(low);
    std::ranges::reverse(corners);
    add_steps(high);
    return corners;
}

void add_median_curve(Chart& chart, Series middle, std::vector<const StoredResult*> runs,
                      Length reference) {
    std::erase_if(runs, [](const StoredResult* run) { return run->trace.empty(); });
    std::vector<Point> low;
    std::vector<Point> high;
    for (const double moment : moments_of(runs)) {
        std::vector<double> gaps;
        for (const StoredResult* run : runs) {
            const Length length = length_at(*run, moment);
            gaps.push_back(reference == 0 ? static_cast<double>(length)
                                          : percent_above(length, reference));
        }
        low.push_back({moment, std::ranges::min(gaps)});
        high.push_back({moment, std::ranges::max(gaps)});
        middle.points.push_back({moment, median(std::move(gaps)).value_or(0)});
    }
    if (runs.size() > 1) {
        chart.series.insert(chart.series.begin(),
                            {"", middle.colour, Stroke::area, outline(low, high)});
    }
    chart.series.push_back(std::move(middle));
}

/// What one folder has reached, of so many tries. Those that it never reached have no value.
struct Reached {
    std::vector<double> values;
    std::size_t tries = 0;
};

/// Adds for each folder the share of its tries, in per cent, whose value is at most x.
void add_distributions(Chart& chart, std::span<const Folder> folders, std::span<Reached> reached) {
    double first = std::numeric_limits<double>::infinity();
    double last = 0;
    for (Reached& each : reached) {
        std::ranges::sort(each.values);
        first = each.values.empty() ? first : std::min(first, each.values.front());
        last = each.values.empty() ? last : std::max(last, each.values.back());
    }
    for (std::size_t index = 0; index < folders.size() && first <= last; ++index) {
        const std::vector<double>& values = reached[index].values;
        if (reached[index].tries == 0) {
            continue;
        }
        std::vector<double> places = thinned(values);
        places.insert(places.begin(), first);
        places.push_back(last);
        Series curve{folders[index].name, index, Stroke::steps};
        for (const double place : places) {
            const auto count = std::ranges::upper_bound(values, place) - values.begin();
            curve.points.push_back({place, 100.0 * count / reached[index].tries});
        }
        chart.series.push_back(std::move(curve));
        if (chart.series.size() == 1) {
            chart.series.push_back({"", 0, Stroke::dashes, {{first, 100}, {last, 100}}});
        }
    }
}

} // namespace

Chart convergence_chart(std::span<const Folder> folders, const Comparison& instance) {
    const Length found = instance.all.best_length().value_or(0);
    const Length reference = std::min(found, instance.best_known.value_or(found));
    Chart chart{"convergence-" + instance.label, "Seconds", AxisScale::logarithmic,
                reference == 0                     ? "Length"
                : reference == instance.best_known ? "% above the best known"
                                                   : "% above the best found",
                AxisScale::log_from_zero};
    for (std::size_t index = 0; index < folders.size(); ++index) {
        add_median_curve(chart,
                         {folders.size() > 1 ? folders[index].name : "", index, Stroke::steps},
                         instance.by_folder[index].results, reference);
    }
    return chart;
}

std::vector<Chart> target_charts(std::span<const Folder> folders,
                                 std::span<const Comparison> instances) {
    constexpr double least_seconds = 1e-6; // a record's resolution
    std::vector<Reached> times(folders.size());
    std::vector<Reached> ratios(folders.size());
    for (const Comparison& instance : instances) {
        const auto goal = instance.best_known ? instance.best_known : instance.all.best_length();
        std::map<std::size_t, double> expected;
        double fastest = std::numeric_limits<double>::infinity();
        for (std::size_t index = 0; index < folders.size(); ++index) {
            if (instance.by_folder[index].values(&Record::seconds).empty()) {
                continue;
            }
            const Hits hits = hits_of(instance.by_folder[index], goal);
            times[index].tries += hits.tries;
            for (const double seconds : hits.seconds) {
                times[index].values.push_back(std::max(seconds, least_seconds));
            }
            ++ratios[index].tries;
            if (const std::optional<double> seconds = hits.expected_seconds()) {
                fastest = std::min(fastest, expected[index] = std::max(*seconds, least_seconds));
            }
        }
        for (const auto& [index, seconds] : expected) {
            ratios[index].values.push_back(seconds / fastest);
        }
    }
    std::vector<Chart> charts{
        {"time-to-target", "Seconds", AxisScale::logarithmic, "% of runs that have hit"}};
    add_distributions(charts.back(), folders, times);
    if (std::ranges::count_if(ratios, [](const Reached& each) { return each.tries > 0; }) > 1) {
        charts.push_back({"performance-profile", "Time to a hit, over the fastest folder's",
                          AxisScale::logarithmic, "% of instances"});
        add_distributions(charts.back(), folders, ratios);
    }
    return charts;
}

} // namespace kdtour::report
