#pragma once

#include "io/source/lines.hpp"

namespace kdtour {

/// Whether the text begins as JSON does, and not as a table whose first cell is in brackets.
/// It must be asked before the reader gives any line or sample.
[[nodiscard]] bool looks_like_json(LineReader& lines);

/// Reads JSON a value at a time. Unlike the library that writes our records, it streams a text of
/// any size on a single line, knows line numbers, and takes the Infinity and NaN that Python
/// writes. Throws `InputError` for text that is not JSON or is past a limit.
class JsonScanner {
public:
    enum class Kind { object, array, string, word, end }; ///< a word is a number or a literal

    explicit JsonScanner(LineReader& lines);

    /// Of the value that comes next.
    [[nodiscard]] Kind peek();

    /// Enters the object or the array that comes next.
    void open();

    /// Moves to the next element of the array that was entered last, or leaves it with false.
    bool next_element();

    /// The same for an object. The key lasts until the next call of this function.
    [[nodiscard]] std::optional<std::string_view> next_key();

    /// The string or the word that comes next, without quotes and escapes. The view lasts until
    /// the next call of any function.
    std::string_view text();

    /// Passes over the value that comes next.
    void skip();

    /// Says that what was read last was of use, which restarts the count of `max_idle_bytes`.
    void note_data() { idle_bytes_ = 0; }

    [[nodiscard]] const std::string& file() const { return lines_.file(); }
    [[nodiscard]] std::int64_t line() const { return line_; }
    [[noreturn]] void fail(const Message& cause) const;

private:
    bool load_more();
    char next_mark();
    bool next_entry(char closing);
    [[noreturn]] void fail_syntax(std::string_view expected);
    std::string_view string();
    std::string_view word();

    LineReader& lines_;
    std::string_view text_; ///< what `lines_` has shown, of which `position_` bytes are used
    std::size_t position_ = 0;
    std::int64_t line_ = 1;
    std::size_t depth_ = 0;
    bool at_first_entry_ = false;
    std::uint64_t idle_bytes_ = 0;
    std::string key_;
    std::string unescaped_;
};

} // namespace kdtour
