#include "io/error.hpp"

namespace kdtour {

std::string located(std::string_view file, std::int64_t line, std::string_view text) {
    std::string message(file == "-" ? "standard input" : file);
    if (line > 0) {
        message += ": line " + std::to_string(line);
    }
    return message.append(": ").append(text);
}

InputError::InputError(std::string_view file, std::int64_t line, std::string_view cause)
    : std::runtime_error(located(file, line, cause)) {}

ReadStopped::ReadStopped(std::string_view file)
    : std::runtime_error(located(file, 0, "stopped before the file had been read")) {}

} // namespace kdtour
