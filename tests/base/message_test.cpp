#include "base/message.hpp"

#include "tests/support/catch.hpp"

#include <stdexcept>

namespace kdtour {
namespace {

std::string in_brackets(const Message& message) {
    return message.spelled([](const Message::Term& term) {
        return (term.kind == Message::Term::Kind::option ? "[" : "[run ") + term.name + "]";
    });
}

TEST_CASE("a message spells its terms anew, and leaves text that looks like one") {
    const Message message =
        "--open: give " + option("time-limit") + " 5, or use " + subcommand("batch");
    CHECK(message.text() == "--open: give --time-limit 5, or use kdtour batch");
    CHECK(in_brackets(message) == "--open: give [time-limit] 5, or use [run batch]");
}

TEST_CASE("an error keeps the terms of its message, and any other exception has none") {
    const Error<std::invalid_argument> error("see " + option("metric"));
    CHECK(std::string(error.what()) == "see --metric");
    CHECK(in_brackets(message_of(error)) == "see [metric]");
    CHECK(in_brackets(message_of(std::runtime_error("see --metric"))) == "see --metric");
}

} // namespace
} // namespace kdtour
