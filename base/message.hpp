#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace kdtour {

/// The text of an error or a warning, which knows where it names an option or a subcommand. So the
/// command can print `--time-limit` and Python `time_limit`, and a file called "--open" stays text.
///
///     const Message cause = excerpt(name) + " is no column; see " + option("columns");
class Message {
public:
    /// A word that each front end spells in its own way.
    struct Term {
        enum class Kind { option, subcommand };

        Kind kind;
        std::string name; ///< as "time-limit" or "batch"

        friend bool operator==(const Term&, const Term&) = default;
    };

    Message() = default;
    explicit Message(Term term);

    // NOLINTBEGIN(google-explicit-constructor): a message goes wherever text does

    /// Plain text, whatever it holds.
    Message(std::string text) : text_(std::move(text)) {}
    Message(std::string_view text) : text_(text) {}
    Message(const char* text) : text_(text) {}

    /// As `text`.
    operator const std::string&() const { return text_; }

    // NOLINTEND(google-explicit-constructor)

    /// In the command's words.
    [[nodiscard]] const std::string& text() const { return text_; }

    /// With what `spell` gives in the place of each term.
    [[nodiscard]] std::string spelled(const std::function<std::string(const Term&)>& spell) const;

    Message& operator+=(const Message& more);

    friend Message operator+(Message first, const Message& second) {
        first += second;
        return first;
    }
    friend bool operator==(const Message&, const Message&) = default;

private:
    struct Place {
        std::size_t begin; ///< in `text_`
        std::size_t end;
        Term term;

        friend bool operator==(const Place&, const Place&) = default;
    };

    std::string text_;
    std::vector<Place> places_;
};

/// "--time-limit" for "time-limit".
[[nodiscard]] Message option(std::string name);

/// "kdtour batch" for "batch".
[[nodiscard]] Message subcommand(std::string name);

/// The part of an `Error` that `message_of` looks for.
class MessageHolder {
public:
    explicit MessageHolder(const Message& message)
        : message_(std::make_shared<const Message>(message)) {}

    [[nodiscard]] const Message& message() const { return *message_; }

private:
    std::shared_ptr<const Message> message_; ///< shared, since copying an exception must not throw
};

/// A standard exception, such as `std::invalid_argument`, that keeps its message whole.
template <class Exception>
class Error : public Exception, public MessageHolder {
public:
    explicit Error(const Message& message) : Exception(message.text()), MessageHolder(message) {}
};

/// The message of an `Error`, or `what()` of any other exception as plain text.
[[nodiscard]] Message message_of(const std::exception& error);

} // namespace kdtour
