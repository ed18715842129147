#pragma once

#include "io/source/lines.hpp"

#include <string>
#include <string_view>

namespace kdtour::batch {

/// Where the header is, and what parts its cells.
struct ManifestHead {
    std::int64_t line = 1;
    char separator = ',';
};

/// The header is the first line that is no remark, unless a line that begins with '#' above it
/// names the column "file" and it does not. That line then begins with a column of remarks.
[[nodiscard]] ManifestHead head_of(LineReader& lines);

struct TypedValue {
    std::string text;
    bool is_guess = false; ///< a mark in it could be a decimal mark or group thousands
};

/// A manifest's cell as it would be typed on the command line: its numbers with a decimal point,
/// and without thousands marks. A cell that is not understood stays as it is.
[[nodiscard]] TypedValue typed_value(std::string_view column, std::string_view cell,
                                     char separator);

} // namespace kdtour::batch
