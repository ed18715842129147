#include "io/error.hpp"

namespace kdtour {

Message located(std::string_view file, std::int64_t line, const Message& text) {
    std::string message(file == "-" ? "standard input" : file);
    if (line > 0) {
        message += ": line " + std::to_string(line);
    }
    return message + ": " + text;
}

InputError::InputError(std::string_view file, std::int64_t line, const Message& cause)
    : Error(located(file, line, cause)) {}

ReadStopped::ReadStopped(std::string_view file)
    : std::runtime_error(located(file, 0, "stopped before the file had been read").text()) {}

} // namespace kdtour
