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
        const bool is_known = !encoding().empty();
        throw InputError(file(), is_known ? number_ + std::ranges::count(text_, '\n') + 1 : 0,
                         "the text cannot be read as " +
                             (is_known ? encoding() : "any known encoding") + encoding_advice());
    }
    return has_more;
}

std::string_view LineReader::peek_text(std::size_t count) {
    if (known_size() > dropped_ + count) {
        text_.reserve(count + sample_bytes);
    }
    while (text_.size() - position_ < count && refill()) {
    }
    return std::string_view(text_).substr(position_);
}

/// The line that begins `ahead` bytes after the position. Moves `ahead` past its end.
std::optional<std::string_view> LineReader::line_at(std::size_t& ahead, std::int64_t number) {
    std::size_t length = 0;
    do { // until the byte after its end is there too, which may be a line feed
        length += std::strcspn(text_.c_str() + position_ + ahead + length, "\r\n");
        if (length > line_limit_) {
            throw InputError(file(), number,
                             "the line is longer than the limit of " + std::to_string(line_limit_) +
                                 " bytes");
        }
    } while (position_ + ahead + length + 1 >= text_.size() && refill());

    const std::string_view rest = std::string_view(text_).substr(position_ + ahead);
    const std::string_view end = rest.substr(length);
    if (end.starts_with('\0')) {
        throw InputError(file(), number,
                         "a zero byte: this is damaged, or no text, or UTF-16 without its mark" +
                             encoding_advice());
    }
    ahead += length + (end.starts_with("\r\n") ? 2 : end.empty() ? 0 : 1);
    return rest.empty() ? std::nullopt : std::optional(without_marks(rest.substr(0, length)));
}

std::optional<std::string_view> LineReader::next() {
    std::size_t bytes = 0;
    const std::optional<std::string_view> line = line_at(bytes, number_ + 1);
    skip_text(bytes, line ? 1 : 0);
    return line;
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
    while (sample_.size() < sample_lines && sampled_ < line_limit_ &&
           (sampled_ < sample_bytes || sample_.size() < fewest_sample_lines)) {
        const std::optional<std::string_view> line = line_at(sampled_, std::ssize(sample_) + 1);
        if (!line) {
            break;
        }
        sample_.emplace_back(*line);
    }
    return sample_;
}

} // namespace kdtour
