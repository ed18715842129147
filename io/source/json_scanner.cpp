#include "io/source/json_scanner.hpp"

#include "io/error.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <cstring>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace kdtour {
namespace {

/// GeoJSON's text sequences begin each value with a record separator.
constexpr bool is_json_space(char c) {
    return is_space(c) || c == '\x1e' || c == '\x1a';
}

constexpr bool is_in_word(char c) {
    return is_digit(c) || c == '.' || is_letter(c) || c == '-' || c == '+';
}

constexpr std::string_view zero_in_string = "a JSON string holds a zero byte";

std::size_t leading_marks(std::string_view text) {
    std::size_t bytes = 0;
    while (text.substr(bytes).starts_with("\xef\xbb\xbf")) {
        bytes += 3;
    }
    return bytes;
}

std::string_view after_space(std::string_view text) {
    return {std::ranges::find_if_not(text, is_json_space), text.end()};
}

} // namespace

bool looks_like_json(LineReader& lines) {
    std::string_view text = lines.peek_text(4096);
    text = after_space(text.substr(leading_marks(text)));
    if (!text.starts_with('{') && !text.starts_with('[')) {
        return false;
    }
    const bool is_object = text[0] == '{';
    text = after_space(text.substr(1));
    if (text.empty() || text.find_first_of(is_object ? "\"'}" : "[{\"]") == 0) {
        return true;
    }
    // "[1, 2" and "[1]" are JSON, but "[1] Oslo" and R's "[1,] 120" begin rows.
    const std::string_view word(text.begin(), std::ranges::find_if_not(text, is_in_word));
    text = after_space(text.substr(word.size()));
    return !is_object && (parse_real(word) || word == "null") &&
           (text.starts_with(',') ? !text.starts_with(",]") : trimmed(text) == "]");
}

JsonScanner::JsonScanner(LineReader& lines)
    : lines_(lines), text_(lines.peek_text(4096)), position_(leading_marks(text_)) {}

void JsonScanner::fail(const Message& cause) const {
    throw InputError(file(), line_, cause);
}

void JsonScanner::fail_syntax(std::string_view expected) {
    if (position_ == text_.size()) {
        fail("the JSON is cut off");
    }
    const std::string_view rest = text_.substr(position_, 20);
    fail(fmt::format("this is not valid JSON: expected {} before {}", expected,
                     excerpt(rest.substr(0, rest.find_first_of("\r\n")))));
}

/// Keeps the bytes from `position_` on. False at the end of the text.
bool JsonScanner::load_more() {
    const std::size_t kept = text_.size() - position_;
    idle_bytes_ += position_;
    if (kept > max_json_token_bytes) {
        fail(fmt::format("a JSON string or number is longer than the limit of {} bytes",
                         max_json_token_bytes));
    }
    if (idle_bytes_ > max_idle_bytes) {
        fail(fmt::format("more than the limit of {} bytes of this JSON hold no data",
                         max_idle_bytes));
    }
    lines_.skip_text(position_, 0);
    position_ = 0;
    text_ = lines_.peek_text(kept + 1);
    return text_.size() > kept;
}

/// Moves to the next character that is not white space, and returns it, or 0 at the end.
char JsonScanner::next_mark() {
    do {
        for (; position_ < text_.size(); ++position_) {
            const char c = text_[position_];
            if (!is_json_space(c)) {
                return c;
            }
            line_ += c == '\n' ? 1 : 0;
        }
    } while (load_more());
    return 0;
}

JsonScanner::Kind JsonScanner::peek() {
    const char mark = next_mark();
    if (is_in_word(mark)) {
        return Kind::word;
    }
    if (mark == '{' || mark == '[' || mark == '"') {
        return mark == '{' ? Kind::object : mark == '[' ? Kind::array : Kind::string;
    }
    if (depth_ > 0 || position_ < text_.size()) {
        fail_syntax("a value");
    }
    return Kind::end;
}

void JsonScanner::open() {
    next_mark();
    ++position_;
    at_first_entry_ = true;
    if (++depth_ > max_json_depth) {
        fail(fmt::format("the JSON is nested deeper than the limit of {} levels", max_json_depth));
    }
}

bool JsonScanner::next_entry(char closing) {
    const char mark = next_mark();
    const bool is_first = at_first_entry_;
    at_first_entry_ = false;
    if (mark == closing) {
        ++position_;
        --depth_;
        return false;
    }
    if (!is_first && mark != ',') {
        fail_syntax(fmt::format("',' or '{}'", closing));
    }
    position_ += is_first ? 0 : 1;
    return true;
}

bool JsonScanner::next_element() {
    return next_entry(']');
}

std::optional<std::string_view> JsonScanner::next_key() {
    if (!next_entry('}')) {
        return std::nullopt;
    }
    if (next_mark() != '"') {
        fail_syntax("a name in double quotes");
    }
    key_ = string();
    if (next_mark() != ':') {
        fail_syntax("':'");
    }
    ++position_;
    return key_;
}

std::string_view JsonScanner::string() {
    std::size_t length = 1;
    bool has_escape = false;
    for (;; ++length) {
        while (position_ + length >= text_.size()) {
            if (!load_more()) {
                fail("the JSON is cut off");
            }
        }
        const std::size_t plain = std::strcspn(&text_[position_ + length], "\"\\\n");
        length += std::min(plain, text_.size() - position_ - length - 1);
        const char c = text_[position_ + length];
        if (c == '"') {
            break;
        }
        if (c == '\n') {
            fail("this is not valid JSON: a string is not closed on its line");
        }
        if (c == '\0') {
            fail(zero_in_string);
        }
        has_escape = has_escape || c == '\\';
        length += c == '\\' ? 1 : 0;
    }
    const std::string_view quoted = text_.substr(position_, length + 1);
    position_ += length + 1;
    if (!has_escape) {
        return quoted.substr(1, length - 1);
    }
    const auto value = nlohmann::json::parse(as_valid_utf8(quoted), nullptr, false);
    if (!value.is_string()) {
        fail("this is not valid JSON: a wrong escape in " + excerpt(quoted));
    }
    unescaped_ = value.get<std::string>();
    if (unescaped_.find('\0') != std::string::npos) {
        fail(zero_in_string);
    }
    return unescaped_;
}

std::string_view JsonScanner::word() {
    std::size_t length = 0;
    do {
        while (position_ + length < text_.size() && is_in_word(text_[position_ + length])) {
            ++length;
        }
    } while (position_ + length == text_.size() && load_more());
    position_ += length;
    return text_.substr(position_ - length, length);
}

std::string_view JsonScanner::text() {
    return next_mark() == '"' ? string() : word();
}

void JsonScanner::skip() { // NOLINT(misc-no-recursion): `open` limits the depth
    const Kind kind = peek();
    if (kind != Kind::object && kind != Kind::array) {
        text();
        return;
    }
    open();
    while (kind == Kind::object ? next_key().has_value() : next_element()) {
        skip();
    }
}

} // namespace kdtour
