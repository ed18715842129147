#pragma once

#include "engine/model/length.hpp"

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace kdtour::report {

enum class RowForm { csv, json };

/// One value of a row: nothing, a truth, a number, or text that outlives it.
struct Field {
    Field(bool truth) : value(truth) {}
    Field(const std::string& text) : value(std::string_view(text)) {}
    Field(std::string_view text) : value(text) {}

    template <class Number>
    requires std::is_arithmetic_v<Number> Field(Number number)
        : value(static_cast<Length>(number)) {}

    template <class Value>
    Field(const std::optional<Value>& maybe) {
        if (maybe) {
            value = Field(*maybe).value;
        }
    }

    std::variant<std::monostate, bool, Length, std::string_view> value;
};

/// Writes rows as CSV under a header, or as a line of JSON each. No text in CSV can pass for a
/// formula in a spreadsheet.
class RowWriter {
public:
    /// Spaces part the `columns`.
    RowWriter(RowForm form, std::string_view columns);

    /// A field for each column.
    void add(std::initializer_list<Field> fields);

    [[nodiscard]] std::string take() { return std::move(text_); }

private:
    [[nodiscard]] std::string text_of(const Field& field) const;

    RowForm form_;
    std::vector<std::string> leads_; ///< what stands before each field
    std::string text_;
};

} // namespace kdtour::report
