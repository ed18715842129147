#include "python/arrays.hpp"

#include "engine/model/reduction.hpp"
#include "io/error.hpp"
#include "io/text/text.hpp"

#include <algorithm>

namespace kdtour::python {
namespace {

template <class... Errors>
bool is_one_of(const std::exception& error) {
    return (... || (dynamic_cast<const Errors*>(&error) != nullptr));
}

} // namespace

std::string keyword_of(std::string option) {
    std::ranges::replace(option, '-', '_');
    return option;
}

std::string in_python_terms(const Message& message, std::vector<std::string>* named) {
    return printable(message.spelled([&](const Message::Term& term) {
        const bool is_option = term.kind == Message::Term::Kind::option;
        if (is_option && named != nullptr) {
            named->push_back(keyword_of(term.name));
        }
        return "`" + (!is_option && term.name == "batch" ? "solve_many" : keyword_of(term.name)) +
               "`";
    }));
}

bool is_bad_input(const std::exception& error) {
    return is_one_of<InputError, UsageError, ReadStopped, NoRouteFound, std::invalid_argument>(
        error);
}

} // namespace kdtour::python
