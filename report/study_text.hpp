#pragma once

#include "jobs/scaling/study.hpp"
#include "report/table.hpp"

// A study in words and tables, for the terminal and the page alike.

namespace kdtour::scaling {

/// Options as they are typed, such as "--preset paper --open".
[[nodiscard]] std::string options_text(const OptionValues& options);

[[nodiscard]] std::string threads_text(int threads);
[[nodiscard]] std::string hardware_text(const Hardware& hardware);
[[nodiscard]] std::string study_title(const Study& study);

/// The timings, and then the time by phase.
[[nodiscard]] std::vector<report::Table> study_tables(const Study& study);

/// Names the measurements that had to share the machine, if any did.
[[nodiscard]] std::optional<std::string> busy_note(const Study& study);

/// The fitted exponents, and whatever limits the meaning of the figures.
[[nodiscard]] std::vector<std::string> study_notes(const Study& study);

/// All of the above, for a terminal.
[[nodiscard]] std::string study_text(const Study& study);

} // namespace kdtour::scaling
