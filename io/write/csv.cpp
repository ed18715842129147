#include "io/write/csv.hpp"

#include "io/read/table/sample.hpp"
#include "io/source/rows.hpp"
#include "io/text/text.hpp"

namespace kdtour {

bool is_formula(std::string_view text) {
    text = trimmed(text);
    return text.size() > 1 && std::string_view("=+-@").find(text[0]) != std::string_view::npos &&
           !is_value(text);
}

std::string csv_cell(std::string_view text, char separator) {
    const std::string cell = (is_formula(text) ? "'" : "") + std::string(text);
    const bool is_plain =
        text.find_first_of(std::string("\",;\t\r\n") + separator) == std::string_view::npos;
    return is_plain && !is_remark(text) ? cell : in_quotes(cell);
}

} // namespace kdtour
