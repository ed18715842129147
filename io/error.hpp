#pragma once

#include "base/message.hpp"

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace kdtour {

/// A file that cannot be used. The message reads "FILE: line N: CAUSE".
class InputError : public Error<std::runtime_error> {
public:
    /// Lines count from 1; 0 leaves the line out.
    InputError(std::string_view file, std::int64_t line, const Message& cause);
};

/// An option, or a combination of options, that makes no sense.
class UsageError : public Error<std::runtime_error> {
public:
    using Error::Error;
};

/// The stop token fired before a file had been read.
class ReadStopped : public std::runtime_error {
public:
    explicit ReadStopped(std::string_view file);
};

/// "FILE: line N: TEXT", as errors and warnings read.
[[nodiscard]] Message located(std::string_view file, std::int64_t line, const Message& text);

} // namespace kdtour
