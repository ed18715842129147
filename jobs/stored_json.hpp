#pragma once

#include "engine/model/length.hpp"

#include <charconv>
#include <cmath>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>

// Reads the JSON of result folders. A folder has hundreds of thousands of lines, which RapidJSON
// parses several times as fast as the library that writes them.

namespace kdtour {

/// A value inside a text that `read_json` is reading.
class StoredJson {
public:
    /// What `read_json` catches: a value is missing, or of another type.
    struct Mismatch : std::exception {};

    explicit StoredJson(const void* value) : value_(value) {}

    /// Nothing if the member is missing or null.
    [[nodiscard]] std::optional<StoredJson> find(std::string_view name) const;
    [[nodiscard]] StoredJson operator[](std::string_view name) const;

    [[nodiscard]] std::size_t size() const; ///< of an array
    [[nodiscard]] StoredJson at(std::size_t index) const;
    void for_each_member(const std::function<void(std::string_view, StoredJson)>& visit) const;

    /// As a truth, a text or a number. A whole `Length` is exact to 64 bits.
    template <class Value>
    [[nodiscard]] Value as() const {
        if constexpr (std::is_same_v<Value, bool>) {
            return truth();
        } else if constexpr (std::is_same_v<Value, Length>) {
            const std::optional<std::int64_t> whole = number<std::int64_t>();
            return whole ? static_cast<Length>(*whole) : as<double>();
        } else if constexpr (std::is_arithmetic_v<Value>) {
            const std::optional<Value> value = number<Value>();
            return value ? *value : throw Mismatch();
        } else {
            return Value(text());
        }
    }

    template <class Value>
    void read(std::string_view name, Value& target) const {
        target = (*this)[name].as<Value>();
    }

    /// Only an optional's member may be missing.
    template <class Value>
    void read(std::string_view name, std::optional<Value>& target) const {
        const std::optional<StoredJson> member = find(name);
        target = member ? std::optional(member->as<Value>()) : std::nullopt;
    }

    template <class Value>
    [[nodiscard]] Value value_or(std::string_view name, Value otherwise) const {
        const std::optional<StoredJson> member = find(name);
        return member ? member->as<Value>() : otherwise;
    }

private:
    [[nodiscard]] bool truth() const;
    [[nodiscard]] std::string_view text() const; ///< of a string or a number

    template <class Number>
    [[nodiscard]] std::optional<Number> number() const {
        const std::string_view digits = text();
        Number value{};
        const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value);
        const bool is_number = error == std::errc{} && end == digits.end() && std::isfinite(value);
        return is_number ? std::optional(value) : std::nullopt;
    }

    const void* value_; ///< RapidJSON's, whose header stays in one file
};

/// Calls `read` with the value of `text`. False if that is not JSON, or `read` met a mismatch.
bool visit_json(std::string_view text, const std::function<void(StoredJson)>& read);

/// What `read` makes of the value of `text`, or nothing where `visit_json` fails.
template <class Read>
[[nodiscard]] auto read_json(std::string_view text, Read read) {
    std::optional<std::invoke_result_t<Read, StoredJson>> result;
    visit_json(text, [&](StoredJson value) { result = read(value); });
    return result;
}

} // namespace kdtour
