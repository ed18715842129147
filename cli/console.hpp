#pragma once

#include "jobs/record.hpp"

namespace kdtour::cli {

/// Writes to standard output and flushes. A failure does not throw, so that the work in hand is
/// still saved; the program reports it on exit, with status 1.
void print(std::string_view text);
[[nodiscard]] bool print_failed();

/// Writes to standard error as it is.
void print_progress(std::string_view text);

/// One line on standard error, made printable and marked as coming from kdtour.
void print_error(const std::string& message);
void print_warning(const std::string& message);

/// Whether standard error is a terminal that can redraw a line.
[[nodiscard]] bool can_redraw();

/// Such as "0.42 s", "3 min 20 s" or "7 h 05 min".
[[nodiscard]] std::string duration_text(double seconds);

/// One line of the short table in which a command shows a single result.
[[nodiscard]] std::string field_line(std::string_view label, std::string_view value);

} // namespace kdtour::cli
