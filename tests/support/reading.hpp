#pragma once

#include "engine/model/route.hpp"
#include "io/error.hpp"
#include "io/read/read.hpp"
#include "io/text/text.hpp"
#include "jobs/settings.hpp"
#include "tests/support/memory_file.hpp"

namespace kdtour::testing {

/// From words such as "open=true start=3".
[[nodiscard]] inline ReadOptions read_options(std::string_view words) {
    Settings settings;
    for (auto word = take_word(words); !word.empty(); word = take_word(words)) {
        set_option(settings, word.substr(0, word.find('=')), word.substr(word.find('=') + 1));
    }
    settings.read.keep_rows = true;
    return settings.read;
}

[[nodiscard]] inline LoadedProblem read_text(std::string_view content,
                                             std::string_view options = "") {
    return read_input(MemoryFile(content).path(), read_options(options));
}

/// The message of the `InputError` that `body` throws, after the file's name.
[[nodiscard]] std::string error_from(const auto& body) {
    try {
        static_cast<void>(body());
    } catch (const InputError& error) {
        const std::string message = error.what();
        return message.substr(message.find(": ") + 2);
    }
    return "no error";
}

/// A file that must be refused, and how the message must begin.
struct Refusal {
    std::string content;
    std::string message;
    std::string options = {};

    /// As much of the real message as `message` is long, or all of it if they differ.
    [[nodiscard]] std::string outcome() const {
        const std::string real = error_from([&] { return read_text(content, options); });
        return real.starts_with(message) ? message : real;
    }
};

/// A file, and the options to read it with.
struct Saved {
    std::string content;
    std::string options = {};
};

/// The one warning that a file draws, after the file's name, or else how many it draws.
[[nodiscard]] inline std::string warning_from(std::string_view content,
                                              std::string_view options = "") {
    const std::vector<Message> warnings = read_text(content, options).warnings;
    return warnings.size() == 1 ? warnings[0].text().substr(warnings[0].text().find(": ") + 2)
                                : std::to_string(warnings.size()) + " warnings";
}

/// The matrix as the file states it.
[[nodiscard]] inline std::vector<double> costs_in(std::string_view content,
                                                  std::string_view options = "") {
    const Costs costs =
        parse_input(MemoryFile(content).path(), read_options(options)).problem.costs;
    std::vector<double> square;
    for (City from = 0; from < costs.size(); ++from) {
        for (City to = 0; to < costs.size(); ++to) {
            square.push_back(costs(from, to));
        }
    }
    return square;
}

[[nodiscard]] inline std::vector<Point> points_of(const LoadedProblem& input) {
    std::vector<Point> points(input.cities());
    for (City city = 0; city < input.cities(); ++city) {
        points[city] = {coordinates_of(input.reduction, city)[0],
                        coordinates_of(input.reduction, city)[1]};
    }
    return points;
}

} // namespace kdtour::testing
