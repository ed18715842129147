#include "io/source/lines.hpp"

#include "io/error.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace kdtour {
namespace {

constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
constexpr char dos_end_mark = '\x1a';

constexpr std::size_t sample_lines = 1000;
constexpr std::size_t sample_bytes = 1U << 16U;
constexpr std::size_t fewest_sample_lines = 8;

Message encoding_advice() {
    return "; save it as UTF-8, or name an instance's encoding with " + option("encoding");
}

/// Files that were joined have a byte-order mark on a later line too.
std::string_view without_marks(std::string_view line) {
    line.remove_suffix(line.ends_with(dos_end_mark) ? 1 : 0);
    while (line.starts_with(byte_order_mark)) {
        line.remove_prefix(byte_order_mark.size());
    }
    return line;
}

} // namespace

LineReader::LineReader(ByteReader& bytes, const std::optional<std::string>& encoding,
                       std::size_t line_limit)
    : bytes_(bytes), decoder_(bytes, encoding.value_or("")), line_limit_(line_limit) {
    while (peek_text(byte_order_mark.size()).starts_with(byte_order_mark)) {
        position_ += byte_order_mark.size();
    }
}

void LineReader::fail(const Message& cause) const {
    throw InputError(file(), number_, cause);
}

bool LineReader::refill() {
    text_.erase(0, position_);
    dropped_ += std::exchange(position_, 0);
    const bool has_more = decoder_.append_to(text_);
    if (!has_more && !bytes_.peek(1).empty()) {
        throw InputError(file(),
                         encoding().empty()
                             ? 0
                             : number_ + std::ssize(ahead_) + std::ranges::count(text_, '\n') + 1,
                         (encoding().empty() ? "the text is in no known encoding"
                                             : "the text cannot be read as " + encoding()) +
                             encoding_advice());
    }
    return has_more;
}

/// Passes over the line feed after a carriage return.
void LineReader::finish_line_end() {
    if (std::exchange(after_return_, false) && (position_ < text_.size() || refill()) &&
        text_[position_] == '\n') {
        ++position_;
    }
}

std::string_view LineReader::peek_text(std::size_t count) {
    finish_line_end();
    if (known_size() > dropped_ + count) {
        text_.reserve(count + sample_bytes);
    }
    while (text_.size() - position_ < count && refill()) {
    }
    return std::string_view(text_).substr(position_);
}

void LineReader::skip_text(std::size_t bytes, std::int64_t lines) {
    position_ += bytes;
    number_ += lines;
}

std::uint64_t LineReader::offset() {
    finish_line_end();
    return dropped_ + position_;
}

std::optional<std::string_view> LineReader::read_line() {
    finish_line_end();
    const std::int64_t number = number_ + std::ssize(ahead_) + 1;
    std::size_t length = 0;
    do {
        length += std::strcspn(text_.c_str() + position_ + length, "\r\n");
        if (length > line_limit_) {
            throw InputError(file(), number,
                             "the line is longer than the limit of " + std::to_string(line_limit_) +
                                 " bytes");
        }
    } while (position_ + length == text_.size() && refill());

    const std::size_t end = position_ + length;
    const bool is_last = end == text_.size();
    if (!is_last && text_[end] == '\0') {
        throw InputError(
            file(), number,
            "a zero byte: this is not a text file, or it is damaged, or UTF-16 without its mark" +
                encoding_advice());
    }
    const std::string_view line = std::string_view(text_).substr(position_, length);
    after_return_ = text_[end] == '\r';
    position_ = is_last ? end : end + 1;
    return is_last && length == 0 ? std::nullopt : std::optional(without_marks(line));
}

std::optional<std::string_view> LineReader::next() {
    if (ahead_.empty()) {
        const std::optional<std::string_view> line = read_line();
        number_ += line ? 1 : 0;
        return line;
    }
    current_ = std::move(ahead_.front());
    ahead_.pop_front();
    ++number_;
    return current_;
}

void LineReader::count_idle_line() {
    ++idle_lines_;
    if (idle_lines_ > max_idle_lines + (number_ - idle_lines_) * 4) {
        fail("more than " + std::to_string(max_idle_lines) + " lines hold no data");
    }
}

std::optional<std::string_view> LineReader::next_filled() {
    while (const std::optional<std::string_view> line = next()) {
        const std::string_view text = trimmed(plain_spelling(*line, plain_));
        if (!text.empty() && text[0] != '#') {
            return text;
        }
        count_idle_line();
    }
    return std::nullopt;
}

const std::deque<std::string>& LineReader::sample() {
    std::size_t bytes = 0;
    for (const std::string& line : ahead_) {
        bytes += line.size();
    }
    while (ahead_.size() < sample_lines && bytes < line_limit_ &&
           (bytes < sample_bytes || ahead_.size() < fewest_sample_lines)) {
        const std::optional<std::string_view> line = read_line();
        if (!line) {
            break;
        }
        bytes += ahead_.emplace_back(*line).size();
    }
    return ahead_;
}

} // namespace kdtour
