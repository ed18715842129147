#include "base/message.hpp"

namespace kdtour {

Message::Message(Term term)
    : text_((term.kind == Term::Kind::option ? "--" : "kdtour ") + term.name) {
    places_.push_back({0, text_.size(), std::move(term)});
}

std::string Message::spelled(const std::function<std::string(const Term&)>& spell) const {
    std::string result;
    std::size_t done = 0;
    for (const Place& place : places_) {
        result.append(text_, done, place.begin - done).append(spell(place.term));
        done = place.end;
    }
    return result.append(text_, done);
}

Message& Message::operator+=(const Message& more) {
    for (const Place& place : std::vector(more.places_)) { // a copy, as `more` may be this one
        places_.push_back({text_.size() + place.begin, text_.size() + place.end, place.term});
    }
    text_ += more.text_;
    return *this;
}

Message option(std::string name) {
    return Message(Message::Term{Message::Term::Kind::option, std::move(name)});
}

Message subcommand(std::string name) {
    return Message(Message::Term{Message::Term::Kind::subcommand, std::move(name)});
}

Message message_of(const std::exception& error) {
    const auto* holder = dynamic_cast<const MessageHolder*>(&error);
    return holder != nullptr ? holder->message() : Message(error.what());
}

} // namespace kdtour
