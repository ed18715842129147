#pragma once

#include "io/source/lines.hpp"

#include <vector>

namespace kdtour {

/// Whether the text begins as JSON does, and not as a table whose first cell is in brackets.
/// It must be asked before any line is taken.
[[nodiscard]] bool looks_like_json(LineReader& lines);

/// A JSON value with its place in the file.
struct JsonValue {
    enum class Kind {
        absent,
        null,
        word,
        string,
        array,
        object
    }; ///< a word is a number or a truth

    Kind kind = Kind::absent;
    const std::string* file = nullptr;
    std::int64_t line = 0;
    std::string key;              ///< if it is a member of an object
    std::string text;             ///< of a word or a string
    std::size_t dropped = 0;      ///< elements that this array no longer holds
    std::size_t size = 0;         ///< members or elements that it holds
    std::vector<JsonValue> slots; ///< those, and then spare ones whose memory is used again

    static const JsonValue absent;

    [[nodiscard]] std::span<const JsonValue> items() const { return {slots.data(), size}; }
    [[nodiscard]] bool exists() const { return kind != Kind::absent && kind != Kind::null; }

    /// The member of that name, or an absent value. Throws `InputError` if there are two.
    [[nodiscard]] const JsonValue& operator[](std::string_view name) const;

    /// Throws `InputError` for the line on which the value begins. It must not be absent.
    [[noreturn]] void fail(const Message& cause) const;
};

/// What becomes of an element of an array: it is held in the array, or dropped as used or useless.
enum class JsonUse { held, used, useless };

/// Sees each element as soon as it is whole, unless its array is itself an element. The array's
/// `path` is "" at the top, and otherwise like "/features/*/geometry/coordinates".
using JsonElementSink = std::function<JsonUse(std::string_view path, const JsonValue& element)>;

/// Parses the JSON values of a text, which may follow one another, and gives each to `on_value`
/// until that returns false. So a text of any size can be read, if `on_element` drops the elements
/// of its long arrays. Takes the Infinity and NaN that Python writes. Throws `InputError` for text
/// that is not JSON or is past a limit.
void parse_json(LineReader& lines, const JsonElementSink& on_element,
                const std::function<bool(const JsonValue&)>& on_value);

} // namespace kdtour
