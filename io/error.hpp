#pragma once

#include "base/message.hpp"

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace kdtour {

/// "FILE: line N: TEXT", as errors and warnings read.
[[nodiscard]] inline Message located(std::string_view file, std::int64_t line,
                                     const Message& text) {
    const std::string name(file == "-" ? "standard input" : file);
    return name + (line > 0 ? ": line " + std::to_string(line) : "") + ": " + text;
}

/// A file that cannot be used. The message reads "FILE: line N: CAUSE".
class InputError : public Error<std::runtime_error> {
public:
    /// Lines count from 1; 0 leaves the line out.
    InputError(std::string_view file, std::int64_t line, const Message& cause)
        : Error(located(file, line, cause)) {}
};

/// An option, or a combination of options, that makes no sense.
class UsageError : public Error<std::runtime_error> {
public:
    using Error::Error;
};

/// The stop token fired before a file had been read.
class ReadStopped : public std::runtime_error {
public:
    explicit ReadStopped(std::string_view file)
        : std::runtime_error(located(file, 0, "stopped before the file had been read").text()) {}
};

} // namespace kdtour
