#include "cli/console.hpp"

#include "io/text/text.hpp"

#include <atomic>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <fmt/format.h>
#include <unistd.h>

namespace kdtour::cli {
namespace {

std::atomic<bool> output_failed = false;

bool write_to(std::FILE* stream, std::string_view text) {
    return text.empty() || (std::fwrite(text.data(), 1, text.size(), stream) == text.size() &&
                            std::fflush(stream) == 0);
}

} // namespace

void print(std::string_view text) {
    if (!write_to(stdout, text)) {
        output_failed = true;
    }
}

bool print_failed() {
    return output_failed;
}

void print_progress(std::string_view text) {
    write_to(stderr, text);
}

void print_error(const std::string& message) {
    print_progress("kdtour: " + printable(message) + "\n");
}

void print_warning(const std::string& message) {
    print_error("warning: " + std::string(message));
}

bool can_redraw() {
    const char* terminal = std::getenv("TERM");
    return isatty(STDERR_FILENO) != 0 &&
           (terminal == nullptr || std::string_view(terminal) != "dumb");
}

std::string duration_text(double seconds) {
    if (seconds < 59.95) {
        return fmt::format("{:.{}f} s", seconds, seconds < 0.1 ? 3 : seconds < 10 ? 2 : 1);
    }
    const bool in_hours = seconds >= 3599.5;
    const double small = std::round(in_hours ? seconds / 60 : seconds);
    return fmt::format("{:.0f} {} {:02.0f} {}", std::floor(small / 60), in_hours ? "h" : "min",
                       std::fmod(small, 60), in_hours ? "min" : "s");
}

std::string field_line(std::string_view label, std::string_view value) {
    return fmt::format("{:<12} {}\n", label, printable(value));
}

} // namespace kdtour::cli
