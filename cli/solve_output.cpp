#include "cli/solve_output.hpp"

#include "cli/console.hpp"
#include "engine/model/route.hpp"
#include "io/error.hpp"
#include "io/system/durable.hpp"
#include "io/text/text.hpp"
#include "io/write/route_file.hpp"

#include <cstdlib>
#include <filesystem>
#include <unistd.h>

namespace kdtour::cli {
namespace {

namespace fs = std::filesystem;

bool is_file(const std::string& path) {
    return !path.empty() && path != "-";
}

/// Writes `text` to a new temporary file, and returns its path if that worked.
std::optional<std::string> rescue(std::string_view text) {
    try {
        std::string path = fs::temp_directory_path() / "kdtour-tour-XXXXXX";
        const int descriptor = mkstemp(path.data());
        if (descriptor < 0) {
            return std::nullopt;
        }
        close(descriptor);
        write_file_durably(path, text);
        return path;
    } catch (const std::system_error&) {
        return std::nullopt;
    }
}

} // namespace

void check_distinct(const std::vector<std::string>& paths) {
    std::error_code ignored;
    const auto resolved = [&](const std::string& path) {
        return fs::weakly_canonical(fs::absolute(path, ignored), ignored);
    };
    for (std::size_t a = 0; a < paths.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            if (is_replaceable(paths[a]) && is_replaceable(paths[b]) &&
                !resolved(paths[a]).empty() && resolved(paths[a]) == resolved(paths[b])) {
                throw UsageError(excerpt(paths[a]) + " is named twice, and would be overwritten");
            }
        }
    }
}

ReadOptions read_options_for(const std::string& path, const Settings& settings) {
    ReadOptions options = settings.read;
    options.keep_rows = is_table(route_format(path));
    return options;
}

void check_output(const std::string& path, const LoadedProblem& input) {
    if (const std::optional<std::string> fault = format_fault(route_format(path), input)) {
        throw InputError(path, 0, *fault);
    }
    if (is_file(path)) {
        check_writable(path);
    }
    if (const std::optional<std::string> warning = ending_warning(path)) {
        print_warning(*warning);
    }
}

void check_certificate_path(const std::string& path, bool is_made, const std::string& needed) {
    if (path.empty()) {
        return;
    }
    if (!is_made || path == "-") {
        throw UsageError("--certificate needs " + (is_made ? "the name of a file" : needed));
    }
    check_writable(path);
}

bool is_replaceable(const std::string& path) {
    std::error_code ignored;
    const fs::file_status status = fs::status(path, ignored);
    return is_file(path) && !path.starts_with("/dev/std") && !path.starts_with("/dev/fd/") &&
           (!fs::exists(status) || fs::is_regular_file(status));
}

void save_interim(const std::string& path, const LoadedProblem& input, const Order& tour) {
    const Route route = route_of(input.reduction, tour);
    try {
        if (!route_fault(input.reduction, route, input.id_of())) {
            write_file_durably(path, route_text(route_format(path), input, route,
                                                route_length(input.reduction, route)));
        }
    } catch (const std::system_error&) {
        return;
    }
}

void save_solution(const std::string& path, const LoadedProblem& input, Solution& solution) {
    if (path.empty()) {
        return;
    }
    Record& record = solution.record;
    const std::string text =
        route_text(route_format(path), input, solution.route, record.length.value_or(0));
    if (path == "-") {
        print(text);
        return;
    }
    try {
        write_file_durably(path, text);
        record.tour_file = path;
    } catch (const std::system_error& error) {
        record.status = Status::failed;
        record.tour_file = rescue(text);
        record.error =
            error.what() + (record.tour_file ? "; the tour is in " + *record.tour_file : "");
    }
}

} // namespace kdtour::cli
