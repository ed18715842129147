#include "report/charts.hpp"

#include "report/study_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace kdtour::report {
namespace {

Chart size_chart(std::string name) {
    return {std::move(name), "Cities", AxisScale::logarithmic, "Seconds", AxisScale::logarithmic};
}

/// The series of that name, which is added if it is new.
Series& series_named(Chart& chart, const std::string& name) {
    const auto found = std::ranges::find(chart.series, name, &Series::name);
    return found != chart.series.end()
               ? *found
               : chart.series.emplace_back(Series{name, chart.series.size()});
}

} // namespace

std::vector<const Comparison*> largest_first(std::span<const Comparison> instances) {
    std::vector<const Comparison*> solved;
    for (const Comparison& instance : instances) {
        if (instance.all.best() != nullptr) {
            solved.push_back(&instance);
        }
    }
    // Equal sizes keep their order: the first instances of a file of many are the quickest to read.
    std::ranges::stable_sort(solved, std::greater(), &Comparison::cities);
    return solved;
}

std::vector<Chart> size_charts(std::span<const Folder> folders) {
    Chart seconds = size_chart("seconds-by-size");
    Chart gaps{"gap-by-size", "Cities", AxisScale::logarithmic, "% above the best known"};
    std::set<City> sizes;
    for (std::size_t index = 0; index < folders.size(); ++index) {
        for (Chart* chart : {&seconds, &gaps}) {
            chart->series.push_back({folders[index].name, index, Stroke::dots});
        }
        for (const StoredResult& result : folders[index].results) {
            const Record& record = result.record;
            if (record.status != Status::solved || !record.cities) {
                continue;
            }
            sizes.insert(*record.cities);
            const double cities = *record.cities;
            if (record.seconds) {
                seconds.series.back().points.push_back({cities, *record.seconds});
            }
            if (const std::optional<double> gap = record.gap_percent()) {
                gaps.series.back().points.push_back({cities, *gap});
            }
        }
    }
    return sizes.size() < 2 ? std::vector<Chart>() : std::vector{seconds, gaps};
}

std::vector<Chart> study_charts(const scaling::Study& study) {
    const std::string name = fmt::format("study-{}-", study.number);
    Chart speed_up{name + "speed-up", "Threads", AxisScale::whole, "Speed-up"};
    Chart efficiency{name + "efficiency", "Threads", AxisScale::whole, "Efficiency, %"};
    Chart sizes = size_chart(name + "seconds-by-size");
    std::set<double> threads;
    for (const scaling::Measurement& each : study.measurements) {
        const double count = each.threads;
        threads.insert(count);
        series_named(speed_up, each.workload).points.push_back({count, study.speed_up(each)});
        series_named(efficiency, each.workload)
            .points.push_back({count, 100 * study.efficiency(each)});
        series_named(sizes, scaling::threads_text(each.threads))
            .points.push_back({static_cast<double>(each.cities), each.median_seconds()});
    }
    std::vector<Chart> charts;
    if (study.by_size) {
        charts.push_back(std::move(sizes));
    }
    if (threads.size() > 1) {
        const double first = *threads.begin();
        const double last = *threads.rbegin();
        speed_up.series.push_back({"", 0, Stroke::dashes, {{first, 1}, {last, last / first}}});
        efficiency.series.push_back({"", 0, Stroke::dashes, {{first, 100}, {last, 100}}});
        charts.insert(charts.end(), {speed_up, efficiency});
    }
    return charts;
}

std::map<std::string, std::string> chart_files(std::span<const Folder> folders) {
    std::map<std::string, std::string> files;
    const auto add = [&](const Chart& chart) {
        std::string name = chart.file_stem() + ".svg";
        for (int copy = 2; files.contains(name); ++copy) {
            name = fmt::format("{}+{}.svg", chart.file_stem(), copy);
        }
        if (const std::string svg = chart.svg(); !svg.empty()) {
            files[name] = svg + '\n';
        }
    };
    const std::vector<Comparison> instances = compare(folders);
    std::ranges::for_each(target_charts(folders, instances), add);
    std::ranges::for_each(size_charts(folders), add);
    for (const Folder& folder : folders) {
        for (const scaling::Study& study : folder.studies) {
            std::ranges::for_each(study_charts(study), add);
        }
    }
    const std::vector<const Comparison*> solved = largest_first(instances);
    for (std::size_t i = 0; i < std::min(solved.size(), most_pictured_instances); ++i) {
        add(convergence_chart(folders, *solved[i]));
    }
    return files;
}

} // namespace kdtour::report
