#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "jobs/stored_json.hpp"

namespace kdtour::batch {

/// The 64-bit FNV-1a hash, going on from `hash`. It is part of the folder's format.
[[nodiscard]] constexpr std::uint64_t digest(std::string_view bytes,
                                             std::uint64_t hash = 0xcbf29ce484222325U) {
    for (const char byte : bytes) {
        hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3U;
    }
    return hash;
}

/// Ends `object`, a JSON object on one line, with a member that holds the digest of all before it.
[[nodiscard]] std::string with_checksum(std::string object);

/// Whether `line` is as `with_checksum` returned it.
[[nodiscard]] bool has_valid_checksum(std::string_view line);

/// As `read_json`, and nothing for a line that fails its check.
template <class Read>
[[nodiscard]] auto read_checked(std::string_view line, Read read) {
    return has_valid_checksum(line) ? read_json(line, read) : std::nullopt;
}

/// Sixteen hexadecimal digits, since many JSON readers would round a 64-bit number.
[[nodiscard]] std::string digest_text(std::uint64_t value);
[[nodiscard]] std::uint64_t digest_in(StoredJson object, std::string_view member);

} // namespace kdtour::batch
