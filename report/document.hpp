#pragma once

#include "report/table.hpp"

#include <span>

// Tables with their notes, for a terminal or a paper. In each form, users' text stays text.

namespace kdtour::report {

struct Section {
    Table table;
    std::vector<std::string> notes = {}; ///< sentences that follow it
};

[[nodiscard]] std::string plain_text(std::span<const Section> sections);

/// With GitHub's tables.
[[nodiscard]] std::string markdown_text(std::span<const Section> sections);

/// It needs no package, and compiles both by itself and through `\input`.
[[nodiscard]] std::string latex_text(std::span<const Section> sections);

} // namespace kdtour::report
