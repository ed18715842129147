#include "jobs/stored_json.hpp"

#include <array>
#include <cassert>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <iterator>
#include <limits>

// RapidJSON 1.1 adds to the null pointer of an empty stack, only to compare the sum.
#ifdef __clang__
#pragma clang attribute push(__attribute__((no_sanitize("pointer-overflow"))), apply_to = function)
#endif
#include <rapidjson/document.h>
#ifdef __clang__
#pragma clang attribute pop
#endif

namespace kdtour {
namespace {

const rapidjson::Value& value_of_type(const void* value, rapidjson::Type type) {
    const auto& typed = *static_cast<const rapidjson::Value*>(value);
    if (typed.GetType() != type) {
        throw StoredJson::Mismatch();
    }
    return typed;
}

std::string_view view_of(const rapidjson::Value& text) {
    return {text.GetString(), text.GetStringLength()};
}

} // namespace

std::optional<StoredJson> StoredJson::find(std::string_view name) const {
    for (const auto& member : value_of_type(value_, rapidjson::kObjectType).GetObject()) {
        if (view_of(member.name) == name) {
            return member.value.IsNull() ? std::nullopt : std::optional(StoredJson(&member.value));
        }
    }
    return std::nullopt;
}

StoredJson StoredJson::operator[](std::string_view name) const {
    const std::optional<StoredJson> member = find(name);
    return member ? *member : throw Mismatch();
}

std::size_t StoredJson::size() const {
    return value_of_type(value_, rapidjson::kArrayType).Size();
}

StoredJson StoredJson::at(std::size_t index) const {
    if (index >= size()) {
        throw Mismatch();
    }
    return StoredJson(value_of_type(value_, rapidjson::kArrayType).Begin() + index);
}

void StoredJson::for_each_member(
    const std::function<void(std::string_view, StoredJson)>& visit) const {
    for (const auto& member : value_of_type(value_, rapidjson::kObjectType).GetObject()) {
        visit(view_of(member.name), StoredJson(&member.value));
    }
}

bool StoredJson::truth() const {
    const auto& value = *static_cast<const rapidjson::Value*>(value_);
    return value.IsBool() ? value.GetBool() : throw Mismatch();
}

std::string_view StoredJson::text() const {
    return view_of(value_of_type(value_, rapidjson::kStringType));
}

bool visit_json(std::string_view text, const std::function<void(StoredJson)>& read) {
    // Numbers stay text, for from_chars to round them correctly.
    constexpr unsigned flags =
        rapidjson::kParseNumbersAsStringsFlag | rapidjson::kParseIterativeFlag;
    alignas(std::max_align_t) std::array<char, 8192> room; // most lines need no more
    rapidjson::MemoryPoolAllocator<> values(room.data(), room.size());
    rapidjson::Document document(&values);
    std::string copy(text);
    if (document.ParseInsitu<flags>(copy.data()).HasParseError()) {
        return false;
    }
    try {
        read(StoredJson(static_cast<const rapidjson::Value*>(&document)));
        return true;
    } catch (const StoredJson::Mismatch&) {
        return false;
    }
}

} // namespace kdtour
