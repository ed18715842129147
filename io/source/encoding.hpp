#pragma once

#include "io/source/bytes.hpp"

#include <memory>

namespace kdtour {

/// Gives bytes as UTF-8. Unless their encoding is given, the first stretch that is not ASCII
/// settles it: that is UTF-8 if it is valid as such, and otherwise whatever uchardet takes it for.
class Decoder {
public:
    /// `encoding` is empty, or a name that iconv knows.
    Decoder(ByteReader& bytes, std::string encoding)
        : bytes_(bytes), encoding_(std::move(encoding)) {}

    /// Appends some more text. False at the end, and before bytes that cannot be decoded.
    bool append_to(std::string& text);

    /// Empty while all has been ASCII.
    [[nodiscard]] const std::string& encoding() const { return encoding_; }

private:
    ByteReader& bytes_;
    std::string encoding_;
    std::shared_ptr<void> converter_;
};

/// Whether iconv knows the name.
[[nodiscard]] bool is_encoding(const std::string& name);

} // namespace kdtour
