#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace kdtour {

/// A file that cannot be used. The message reads "FILE: line N: CAUSE".
class InputError : public std::runtime_error {
public:
    /// Lines count from 1; 0 leaves the line out.
    InputError(std::string_view file, std::int64_t line, std::string_view cause);
};

/// An option, or a combination of options, that makes no sense.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The stop token fired before a file had been read.
class ReadStopped : public std::runtime_error {
public:
    explicit ReadStopped(std::string_view file);
};

/// "FILE: line N: TEXT", as errors and warnings read.
[[nodiscard]] std::string located(std::string_view file, std::int64_t line, std::string_view text);

} // namespace kdtour
