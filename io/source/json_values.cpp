#include "io/source/json_values.hpp"

#include "io/error.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <array>
#include <fmt/format.h>
#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>
#include <utility>

namespace kdtour {
namespace {

using Kind = JsonValue::Kind;

/// White space, the record separator of GeoJSON's text sequences, and the end mark of DOS.
constexpr std::string_view between_values = " \t\r\n\x1e\x1a";

std::string_view after_space(std::string_view text) {
    return text.substr(std::min(text.find_first_not_of(between_values), text.size()));
}

struct JsonText;

/// RapidJSON parses in place, in a window of the text that holds at least the next token.
struct JsonStream : rapidjson::InsituStringStream {
    JsonText* text;
};

struct JsonText {
    [[noreturn]] void fail(const Message& cause) const {
        throw InputError(lines.file(), line, cause);
    }

    /// Lets the window begin where the stream stands.
    [[gnu::noinline]] void move_window(JsonStream& stream) {
        lines.skip_text(stream.Tell(), line - 1 - lines.number());
        idle_bytes += stream.Tell();
        if (idle_bytes > max_idle_bytes) {
            fail(fmt::format("more than the limit of {} bytes of this JSON hold no data",
                             max_idle_bytes));
        }
        window = lines.peek_text(2 * max_json_token_bytes);
        is_last = window.size() < 2 * max_json_token_bytes;
        moves_at = is_last ? window.end() + 1 : window.end() - max_json_token_bytes;
        stream.src_ = stream.head_ = const_cast<char*>(window.data());
    }

    LineReader& lines;
    std::string_view window = {};
    const char* moves_at = nullptr;
    bool is_last = false;
    std::int64_t line = 1;
    std::uint64_t idle_bytes = 0;
};

} // namespace
} // namespace kdtour

template <>
struct rapidjson::StreamTraits<kdtour::JsonStream> : StreamTraits<InsituStringStream> {};

namespace kdtour {
namespace {

// NOLINTBEGIN(readability-identifier-naming): RapidJSON calls these functions by their names

/// Runs before each token.
[[gnu::always_inline]] inline void SkipWhitespace(JsonStream& stream) {
    for (JsonText& text = *stream.text;; ++stream.src_) {
        if (stream.src_ >= text.moves_at) [[unlikely]] {
            text.move_window(stream);
        }
        if (!is_space(*stream.src_)) {
            return;
        }
        text.line += *stream.src_ == '\n' ? 1 : 0;
    }
}

/// Puts a value together from RapidJSON's events.
class JsonBuilder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonBuilder> {
public:
    JsonBuilder(JsonText& text, const JsonElementSink& sink) : text_(text), sink_(sink) {}

    bool Null() { return scalar(Kind::null, ""); }
    bool Bool(bool truth) { return scalar(Kind::word, truth ? "true" : "false"); }
    bool RawNumber(const char* text, std::size_t size, bool /*copy*/) {
        return scalar(Kind::word, {text, size});
    }
    bool String(const char* text, std::size_t size, bool /*copy*/) {
        if (std::string_view(text, size).find('\0') != std::string_view::npos) {
            text_.fail("a JSON string holds a zero byte");
        }
        return scalar(Kind::string, {text, size});
    }
    bool Key(const char* text, std::size_t size, bool /*copy*/) {
        if (std::string& key = spare_slot().key; key != std::string_view(text, size)) {
            key.assign(text, size);
            ++changes_;
        }
        return true;
    }
    bool StartObject() { return open(Kind::object); }
    bool StartArray() { return open(Kind::array); }
    bool EndObject(std::size_t /*members*/) { return finish(--depth_); }
    bool EndArray(std::size_t /*elements*/) { return finish(--depth_); }

    // NOLINTEND(readability-identifier-naming)

    [[nodiscard]] const JsonValue& root() const { return root_; }

private:
    /// An array or an object that is not yet whole.
    struct Level {
        JsonValue* value = nullptr;
        bool shows_elements = false;
        std::string path;
        std::pair<JsonValue*, std::size_t> path_is_for; ///< that array, after so many changes
        std::size_t held_before = 0;                    ///< values, when its last item began
    };

    JsonValue& spare_slot() {
        JsonValue& parent = *levels_[depth_ - 1].value;
        return parent.size < parent.slots.size() ? parent.slots[parent.size]
                                                 : parent.slots.emplace_back();
    }

    JsonValue& begin(Kind kind, std::string_view text) {
        JsonValue& value = depth_ == 0 ? root_ : spare_slot();
        if (depth_ > 0) {
            ++levels_[depth_ - 1].value->size;
            levels_[depth_ - 1].held_before = held_;
        }
        held_ = depth_ == 0 ? 0 : held_ + 1;
        if (held_ > max_json_values) {
            text_.fail(
                fmt::format("a row or a feature of this JSON has more than the limit of {} values",
                            max_json_values));
        }
        changes_ += std::exchange(value.kind, kind) != kind ? 1 : 0;
        value.file = &text_.lines.file();
        value.line = text_.line;
        value.size = value.dropped = 0;
        value.text.clear();
        if (!text.empty()) {
            value.text.append(text);
        }
        return value;
    }

    bool scalar(Kind kind, std::string_view text) {
        begin(kind, text);
        return finish(depth_);
    }

    bool open(Kind kind) {
        if (depth_ == max_json_depth) {
            text_.fail(fmt::format("the JSON is nested deeper than the limit of {} levels",
                                   max_json_depth));
        }
        const auto is_member = [&](std::size_t depth) {
            return levels_[depth - 1].value->kind == Kind::object;
        };
        Level& level = levels_[depth_];
        level.value = &begin(kind, "");
        level.shows_elements = kind == Kind::array && (depth_ == 0 || is_member(depth_));
        if (const std::pair now{level.value, changes_};
            level.shows_elements && level.path_is_for != now) {
            level.path_is_for = now;
            level.path.clear();
            for (std::size_t depth = 1; depth <= depth_; ++depth) {
                level.path += is_member(depth) ? "/" + levels_[depth].value->key : "/*";
            }
        }
        ++depth_;
        return true;
    }

    /// After a value that lies so deep.
    bool finish(std::size_t depth) {
        if (depth > 0 && levels_[depth - 1].shows_elements) {
            const Level& level = levels_[depth - 1];
            const JsonUse use = sink_(level.path, level.value->items().back());
            if (use != JsonUse::held) {
                --level.value->size;
                ++level.value->dropped;
                held_ = level.held_before;
                text_.idle_bytes = use == JsonUse::used ? 0 : text_.idle_bytes;
            }
        }
        return true;
    }

    JsonText& text_;
    const JsonElementSink& sink_;
    JsonValue root_;
    std::array<Level, max_json_depth> levels_;
    std::size_t depth_ = 0;
    std::size_t held_ = 0;
    std::size_t changes_ = 0; ///< of a slot's key or kind; the features of a file are mostly alike
};

} // namespace

const JsonValue JsonValue::absent;

const JsonValue& JsonValue::operator[](std::string_view name) const {
    const JsonValue* found = &absent;
    for (const JsonValue& member : items().first(kind == Kind::object ? size : 0)) {
        if (name.starts_with(member.key[0]) && member.key == name &&
            std::exchange(found, &member) != &absent) {
            member.fail(fmt::format("the JSON has \"{}\" twice", name));
        }
    }
    return *found;
}

void JsonValue::fail(const Message& cause) const {
    throw InputError(*file, line, cause);
}

bool looks_like_json(LineReader& lines) {
    std::string_view text = after_space(lines.peek_text(4096));
    if (!text.starts_with('{') && !text.starts_with('[')) {
        return false;
    }
    const bool is_object = text[0] == '{';
    text = after_space(text.substr(1));
    if (text.empty() || text.find_first_of(is_object ? "\"'}" : "[{\"]") == 0) {
        return true;
    }
    // "[1, 2" and "[1]" are JSON, but "[1] Oslo" and R's "[1,] 120" begin rows.
    const std::size_t end = std::min(text.find_first_of(",]"), text.size());
    const std::string_view word = trimmed(text.substr(0, end));
    text.remove_prefix(end);
    return !is_object && (parse_real(word) || word == "null") &&
           (text.starts_with(',') ? !text.starts_with(",]") : trimmed(text) == "]");
}

void parse_json(LineReader& lines, const JsonElementSink& on_element,
                const std::function<bool(const JsonValue&)>& on_value) {
    constexpr unsigned flags = rapidjson::kParseInsituFlag | rapidjson::kParseStopWhenDoneFlag |
                               rapidjson::kParseNanAndInfFlag |
                               rapidjson::kParseNumbersAsStringsFlag;
    JsonText text{lines};
    JsonStream stream{{nullptr}, &text};
    JsonBuilder builder(text, on_element);
    rapidjson::Reader reader;
    for (SkipWhitespace(stream); stream.src_ != text.window.end(); SkipWhitespace(stream)) {
        if (between_values.find(stream.Peek()) != std::string_view::npos) {
            stream.Take();
        } else if (reader.Parse<flags>(stream, builder).IsError()) {
            const std::string_view rest =
                text.window.substr(std::min(stream.Tell(), text.window.size()));
            text.fail(
                !rest.empty()  ? fmt::format("this is not valid JSON at {}: {}",
                                             excerpt(rest.substr(0, rest.find_first_of("\r\n"))),
                                             rapidjson::GetParseError_En(reader.GetParseErrorCode()))
                : text.is_last ? "the JSON is cut off"
                               : fmt::format("a JSON string is longer than the limit of {} bytes",
                                             max_json_token_bytes));
        } else if (on_value(builder.root())) {
            text.idle_bytes = 0;
        } else {
            return;
        }
    }
}

} // namespace kdtour
