#pragma once

#include "base/message.hpp"

#include <exception>

namespace kdtour::python {

/// The keyword for one of the command's options, such as time_limit.
[[nodiscard]] std::string keyword_of(std::string option);

/// Valid UTF-8, with keywords and functions in place of options and subcommands. The options
/// are also added to `named`.
[[nodiscard]] std::string in_python_terms(const Message& message,
                                          std::vector<std::string>* named = nullptr);

/// Whether the caller's problem or options are at fault, which makes it a `ValueError`.
[[nodiscard]] bool is_bad_input(const std::exception& error);

} // namespace kdtour::python
