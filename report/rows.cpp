#include "report/rows.hpp"

#include "io/text/json.hpp"
#include "io/text/text.hpp"
#include "io/write/csv.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cassert>
#include <cmath>

namespace kdtour::report {

RowWriter::RowWriter(RowForm form, std::string_view columns) : form_(form) {
    std::string header;
    for (auto name = take_word(columns); !name.empty(); name = take_word(columns)) {
        const std::string comma = leads_.empty() ? "" : ",";
        header.append(comma).append(name);
        leads_.push_back(form == RowForm::csv
                             ? comma
                             : fmt::format("{}\"{}\":", leads_.empty() ? '{' : ',', name));
    }
    text_ = form == RowForm::csv ? header + '\n' : "";
}

std::string RowWriter::text_of(const Field& field) const {
    if (const auto* text = std::get_if<std::string_view>(&field.value)) {
        return form_ == RowForm::csv ? csv_cell(printable(*text)) : json_text(*text);
    }
    if (const auto* truth = std::get_if<bool>(&field.value)) {
        return *truth ? "true" : "false";
    }
    const auto* number = std::get_if<Length>(&field.value);
    if (number == nullptr || !std::isfinite(*number)) {
        return form_ == RowForm::csv ? "" : "null";
    }
    const bool is_large_seed = *number >= 0x1p63L && *number < 0x1p64L;
    return is_large_seed ? std::to_string(static_cast<std::uint64_t>(*number))
                         : length_text(*number);
}

void RowWriter::add(std::initializer_list<Field> fields) {
    assert(fields.size() == leads_.size());
    auto lead = leads_.begin();
    for (const Field& field : fields) {
        text_.append(*lead++).append(text_of(field));
    }
    text_ += form_ == RowForm::csv ? "\n" : "}\n";
}

} // namespace kdtour::report
