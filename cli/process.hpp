#pragma once

#include <atomic>

namespace kdtour::cli {

/// Turns SIGINT, SIGTERM and SIGHUP into `interrupted`, and a closed pipe or a file size limit into
/// a failed write. Under nohup, SIGHUP stays ignored.
void handle_signals();

/// Raised by a signal. For `Control::cancelled` and `Stop::cancelled`.
[[nodiscard]] const std::atomic<bool>& interrupted();

/// Makes a signal raise this flag too, at once if one has come. Null ends that.
void pass_signals_to(std::atomic<bool>* flag);

/// The number of the first signal, or 0.
[[nodiscard]] int caught_signal();

} // namespace kdtour::cli
