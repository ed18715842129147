#include "io/source/json_values.hpp"

#include "io/error.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <array>
#include <fmt/format.h>
#include <utility>

// RapidJSON 1.1 adds to the null pointer of an empty stack, only to compare the sum.
#ifdef __clang__
#pragma clang attribute push(__attribute__((no_sanitize("pointer-overflow"))), apply_to = function)
#endif
#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>
#ifdef __clang__
#pragma clang attribute pop
#endif

namespace kdtour {
namespace {

using Kind = JsonValue::Kind;

/// White space, the record separator of GeoJSON's text sequences, and the end mark of DOS.
constexpr std::string_view between_values = " \t\r\n\x1e\x1a";

std::string_view after_space(std::string_view text) {
    return text.substr(std::min(text.find_first_not_of(between_values), text.size()));
}

// NOLINTBEGIN(readability-identifier-naming): RapidJSON calls these functions by their names

/// The text as RapidJSON takes it: a character at a time, and zeros after its end.
struct JsonStream {
    using Ch = char;

    [[nodiscard]] char Peek() const { return *next; }
    char Take() {
        const char c = *next;
        line += c == '\n' ? 1 : 0;
        if (next == end || ++next == end) {
            refill();
        }
        return c;
    }
    static std::size_t Tell() { return 0; }

    // For parsing in place, which is not used.
    static char* PutBegin() { return nullptr; }
    static void Put(char /*unused*/) {}
    static std::size_t PutEnd(char* /*unused*/) { return 0; }

    [[gnu::noinline]] void refill() {
        lines.skip_text(shown, line - 1 - lines.number());
        idle_bytes += shown;
        if (idle_bytes > max_idle_bytes) {
            fail(fmt::format("more than the limit of {} bytes of this JSON hold no data",
                             max_idle_bytes));
        }
        const std::string_view text = lines.peek_text(1);
        next = text.data();
        end = next + (shown = text.size());
    }

    [[noreturn]] void fail(const Message& cause) const {
        throw InputError(lines.file(), line, cause);
    }

    LineReader& lines;
    const char* next = nullptr;
    const char* end = nullptr;
    std::size_t shown = 0;
    std::int64_t line = 1;
    std::uint64_t idle_bytes = 0;
};

/// Puts a value together from RapidJSON's events.
class JsonBuilder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonBuilder> {
public:
    JsonBuilder(JsonStream& stream, const JsonElementSink& sink) : stream_(stream), sink_(sink) {}

    bool Null() { return scalar(Kind::null, ""); }
    bool Bool(bool truth) { return scalar(Kind::word, truth ? "true" : "false"); }
    bool RawNumber(const char* text, std::size_t size, bool /*copy*/) {
        return scalar(Kind::word, {text, size});
    }
    bool String(const char* text, std::size_t size, bool /*copy*/) {
        if (std::string_view(text, size).find('\0') != std::string_view::npos) {
            stream_.fail("a JSON string holds a zero byte");
        }
        return scalar(Kind::string, {text, size});
    }
    bool Key(const char* text, std::size_t size, bool /*copy*/) {
        copy({text, size}, spare_slot().key);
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
        std::size_t held_before = 0; ///< values, when its last item began
    };

    /// Quicker than `assign`, which allows for an overlap.
    static void copy(std::string_view from, std::string& to) {
        to.clear();
        to.append(from);
    }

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
            stream_.fail(
                fmt::format("a row or a feature of this JSON has more than the limit of {} values",
                            max_json_values));
        }
        value.kind = kind;
        value.file = &stream_.lines.file();
        value.line = stream_.line;
        value.size = value.dropped = 0;
        copy(text, value.text);
        return value;
    }

    bool scalar(Kind kind, std::string_view text) {
        begin(kind, text);
        return finish(depth_);
    }

    bool open(Kind kind) {
        if (depth_ == max_json_depth) {
            stream_.fail(fmt::format("the JSON is nested deeper than the limit of {} levels",
                                     max_json_depth));
        }
        const auto is_member = [&](std::size_t depth) {
            return levels_[depth - 1].value->kind == Kind::object;
        };
        Level& level = levels_[depth_];
        level.value = &begin(kind, "");
        level.shows_elements = kind == Kind::array && (depth_ == 0 || is_member(depth_));
        level.path.clear();
        for (std::size_t depth = 1; level.shows_elements && depth <= depth_; ++depth) {
            level.path += '/';
            level.path += is_member(depth) ? std::string_view(levels_[depth].value->key) : "*";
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
                stream_.idle_bytes = use == JsonUse::used ? 0 : stream_.idle_bytes;
            }
        }
        return true;
    }

    JsonStream& stream_;
    const JsonElementSink& sink_;
    JsonValue root_;
    std::array<Level, max_json_depth> levels_;
    std::size_t depth_ = 0;
    std::size_t held_ = 0;
};

} // namespace

const JsonValue& JsonValue::absent() {
    static const JsonValue nothing;
    return nothing;
}

const JsonValue& JsonValue::operator[](std::string_view name) const {
    const JsonValue* found = nullptr;
    for (const JsonValue& member : items().first(kind == Kind::object ? size : 0)) {
        if (member.key == name && std::exchange(found, &member) != nullptr) {
            member.fail(fmt::format("the JSON has \"{}\" twice", name));
        }
    }
    return found != nullptr ? *found : absent();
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
    constexpr unsigned flags = rapidjson::kParseStopWhenDoneFlag | rapidjson::kParseNanAndInfFlag |
                               rapidjson::kParseNumbersAsStringsFlag;
    JsonStream stream{lines};
    JsonBuilder builder(stream, on_element);
    rapidjson::Reader reader;
    for (stream.refill(); stream.next != stream.end;) {
        if (between_values.find(stream.Peek()) != std::string_view::npos) {
            stream.Take();
        } else if (reader.Parse<flags>(stream, builder).IsError()) {
            const std::string_view rest(stream.next, stream.end);
            stream.fail(rest.empty()
                            ? "the JSON is cut off"
                            : fmt::format("this is not valid JSON at {}: {}",
                                          excerpt(rest.substr(0, rest.find_first_of("\r\n"))),
                                          rapidjson::GetParseError_En(reader.GetParseErrorCode())));
        } else if (on_value(builder.root())) {
            stream.idle_bytes = 0;
        } else {
            return;
        }
    }
}

} // namespace kdtour
