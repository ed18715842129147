#include "jobs/folder/digest.hpp"

#include <fmt/format.h>

#include <charconv>

namespace kdtour::batch {
namespace {

std::string checksum_member(std::string_view start) {
    return R"(,"check":")" + digest_text(digest(start)) + "\"}";
}

} // namespace

std::string with_checksum(std::string object) {
    object.pop_back();
    object += checksum_member(object);
    return object;
}

bool has_valid_checksum(std::string_view line) {
    static const std::size_t member_size = checksum_member({}).size();
    return line.size() > member_size &&
           line.ends_with(checksum_member(line.substr(0, line.size() - member_size)));
}

std::string digest_text(std::uint64_t value) {
    return fmt::format("{:016x}", value);
}

std::uint64_t digest_in(StoredJson object, std::string_view member) {
    const auto text = object[member].as<std::string_view>();
    std::uint64_t value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value, 16);
    return value;
}

} // namespace kdtour::batch
