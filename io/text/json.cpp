#include "io/text/json.hpp"

#include "io/text/text.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace kdtour {

std::string json_text(const Json& value) {
    std::string text = value.dump(-1, ' ', false, Json::error_handler_t::replace);
    if (std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x7f; })) {
        return text;
    }
    // JSON allows some control characters in a string as they are, but a terminal would act on
    // them.
    std::string escaped;
    for (std::string_view rest = text; !rest.empty();) {
        if (const Character character = take_character(rest); character.is_control()) {
            const std::string quoted = Json(character.bytes).dump(-1, ' ', true);
            escaped.append(quoted, 1, quoted.size() - 2);
        } else {
            escaped += character.bytes;
        }
    }
    return escaped;
}

Json json_object(std::size_t room) {
    Json object = Json::object();
    object.get_ref<Json::object_t&>().reserve(room);
    return object;
}

Json json_number(std::optional<Length> number) {
    if (!number) {
        return nullptr;
    }
    if (std::abs(*number) < 0x1p63L) {
        if (const auto whole = static_cast<std::int64_t>(*number); whole == *number) {
            return whole;
        }
    }
    return static_cast<double>(*number);
}

Json json_or_null(const std::optional<std::string>& text) {
    return text ? Json(*text) : Json();
}

} // namespace kdtour
