#include "jobs/scaling/study_file.hpp"

#include "io/error.hpp"
#include "io/text/json.hpp"
#include "io/text/text.hpp"
#include "jobs/folder/layout.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <fstream>

namespace kdtour::scaling {
namespace {

constexpr int study_format = 1;
constexpr std::string_view study_prefix = "scaling-";
constexpr std::string_view study_suffix = ".jsonl";

Json or_null(std::optional<double> value) {
    return value ? Json(*value) : Json();
}

void add_line(Study& study, const Json& line) {
    if (line.at("format") != study_format) {
        throw std::runtime_error("it was written by a later version of kdtour");
    }
    study.weak = line.at("scaling") == "weak";
    line.at("generated").get_to(study.by_size);
    study.grown = line.value("grown", false);
    line.at("pinned").get_to(study.pinned);
    line.at("options").get_to(study.options);
    line.at("version").get_to(study.version);
    const Json& hardware = line.at("hardware");
    study.hardware = {hardware.at("cpu"), hardware.at("cores"), hardware.at("hardware_threads"),
                      hardware.at("numa_nodes"), hardware.at("memory_bytes")};
    Measurement& each = study.measurements.emplace_back();
    line.at("workload").get_to(each.workload);
    line.at("instances").get_to(each.instances);
    line.at("cities").get_to(each.cities);
    line.at("threads").get_to(each.threads);
    line.at("repeats").get_to(each.seconds);
    line.at("cpu_seconds").get_to(each.cpu_seconds);
    if (const Json waiting = line.value("waiting_seconds", Json()); !waiting.is_null()) {
        each.waiting_seconds = waiting.get<double>();
    }
    line.at("peak_memory_bytes").get_to(each.peak_memory);
    const Json& length = line.at("length");
    each.length =
        length.is_number_float() ? nine_digits(length.get<double>()) : length.get<Length>();
    for (const auto& phase : line.at("phases").items()) {
        each.phases.push_back({phase.key(), phase.value()});
    }
    if (each.seconds.empty() || std::ranges::min(each.seconds) <= 0 || each.threads < 1 ||
        each.cities < 1) {
        throw std::runtime_error("it holds an impossible measurement");
    }
}

std::string study_path(const std::string& folder, std::int64_t number) {
    return batch::path_in(folder, fmt::format("{}{}{}", study_prefix, number, study_suffix));
}

std::map<std::int64_t, std::string> study_files(const std::string& folder) {
    std::map<std::int64_t, std::string> files;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        const std::string stem = entry.path().stem();
        if (stem.starts_with(study_prefix) && entry.path().extension() == study_suffix) {
            if (const auto number = parse_integer(stem.substr(study_prefix.size()))) {
                files[*number] = entry.path();
            }
        }
    }
    return files;
}

} // namespace

Json measurement_json(const Study& study, const Measurement& each) {
    Json phases = Json::object();
    for (const Phase& phase : each.phases) {
        phases[phase.name] = phase.seconds;
    }
    const Hardware& hardware = study.hardware;
    return {{"format", study_format},
            {"scaling", study.kind()},
            {"workload", each.workload},
            {"instances", each.instances},
            {"cities", each.cities},
            {"threads", each.threads},
            {"above_cores", study.is_above_cores(each)},
            {"seconds", each.median_seconds()},
            {"repeats", each.seconds},
            {"spread_percent", or_null(spread_percent(each.seconds))},
            {"speedup", study.speed_up(each)},
            {"efficiency", study.efficiency(each)},
            {"serial_fraction", or_null(study.serial_fraction(each))},
            {"exponent", or_null(study.exponent(each.threads))},
            {"cities_per_second", study.cities_per_second(each)},
            {"instances_per_second", each.instances_per_second()},
            {"cpu_seconds", each.cpu_seconds},
            {"peak_memory_bytes", each.peak_memory},
            {"phases", phases},
            {"length", json_number(each.length)},
            {"generated", study.by_size},
            {"pinned", study.pinned},
            {"hardware",
             {{"cpu", hardware.cpu_model},
              {"cores", hardware.cores},
              {"hardware_threads", hardware.hardware_threads},
              {"numa_nodes", hardware.numa_nodes},
              {"memory_bytes", hardware.memory}}},
            {"options", study.options},
            {"version", study.version},
            {"grown", study.grown},
            {"waiting_seconds", or_null(each.waiting_seconds)},
            {"busy", study.was_busy(each)}};
}

std::string study_json(const Study& study) {
    std::string lines;
    for (const Measurement& each : study.measurements) {
        lines += json_text(measurement_json(study, each)) + '\n';
    }
    return lines;
}

std::string claim_study_file(const std::string& folder) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    for (std::int64_t number = 1; !error; ++number) {
        std::string path = study_path(folder, number);
        if (std::FILE* file = std::fopen(path.c_str(), "wx")) {
            std::fclose(file);
            return path;
        }
        error.assign(errno == EEXIST ? 0 : errno, std::generic_category());
    }
    throw std::system_error(error, folder + ": cannot write");
}

std::vector<Study> read_studies(const std::string& folder, std::vector<std::string>& warnings) {
    std::vector<Study> studies;
    for (const auto& [number, path] : study_files(folder)) {
        std::ifstream file(path);
        Study study;
        study.number = number;
        std::int64_t lines = 0;
        try {
            if (!file) {
                throw std::runtime_error("it cannot be read");
            }
            for (std::string line; std::getline(file, line);) {
                ++lines;
                add_line(study, Json::parse(line));
            }
            if (lines > 0) {
                studies.push_back(std::move(study));
            }
        } catch (const Json::exception&) {
            warnings.push_back(located(path, lines, "the study is left out: it is damaged"));
        } catch (const std::runtime_error& error) {
            warnings.push_back(
                located(path, lines, fmt::format("the study is left out: {}", error.what())));
        }
    }
    return studies;
}

} // namespace kdtour::scaling
