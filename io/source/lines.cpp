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

} // namespace

LineReader::LineReader(ByteReader& bytes, std::size_t line_limit)
    : bytes_(bytes), line_limit_(line_limit) {
    if (const WideEncoding wide = wide_encoding(bytes.peek(256)); wide.name != nullptr) {
        wide_.emplace(wide.name, wide.unit);
    }
}

void LineReader::fail(const Message& cause) const {
    throw InputError(file(), number_, cause);
}

bool LineReader::refill() {
    text_.erase(0, position_);
    dropped_ += std::exchange(position_, 0);
    if (!wide_) {
        return bytes_.append_to(text_);
    }
    const std::string_view bytes = bytes_.peek(4);
    const std::size_t used = wide_->decode(bytes, text_);
    if (used == 0 && !bytes.empty()) {
        throw InputError(file(), 0, "the file ends in the middle of a character");
    }
    bytes_.consume(used);
    return used > 0;
}

std::string_view LineReader::as_utf8(std::string_view line, std::int64_t number) {
    if (line.ends_with(dos_end_mark)) {
        line.remove_suffix(1);
    }
    if (is_ascii(line)) {
        return line;
    }
    while (line.starts_with(byte_order_mark)) {
        line.remove_prefix(byte_order_mark.size());
    }
    if (is_utf8(line)) {
        return line;
    }
    if (!legacy_) {
        legacy_.emplace("WINDOWS-1252", 1);
    }
    // Western languages hardly ever have four accented letters in a row; other scripts do.
    const auto is_high = [](char c, bool) { return static_cast<unsigned char>(c) >= 0x80; };
    if (first_foreign_line_ == 0 &&
        std::search_n(line.begin(), line.end(), 4, true, is_high) != line.end()) {
        first_foreign_line_ = number;
    }
    converted_.clear();
    legacy_->decode(line, converted_);
    return converted_;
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
        throw InputError(file(), number, "a zero byte: this is not a text file, or it is damaged");
    }
    const std::string_view line = std::string_view(text_).substr(position_, length);
    after_return_ = text_[end] == '\r';
    position_ = is_last ? end : end + 1;
    return is_last && length == 0 ? std::nullopt : std::optional(as_utf8(line, number));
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
