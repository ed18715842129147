#pragma once

#include "base/message.hpp"
#include "io/source/bytes.hpp"
#include "io/source/encoding.hpp"

#include <deque>
#include <optional>

namespace kdtour {

/// The lines of a text as UTF-8, without their ends, whatever its encoding and line ends were.
/// Throws `InputError` for text that cannot be decoded.
class LineReader {
public:
    explicit LineReader(ByteReader& bytes, const std::optional<std::string>& encoding = {},
                        std::size_t line_limit = max_line_bytes);

    [[nodiscard]] const std::string& file() const { return bytes_.file(); }

    /// Of the line that `next` gave last, from 1.
    [[nodiscard]] std::int64_t number() const { return number_; }

    /// The view lasts until the next call of any function that reads.
    [[nodiscard]] std::optional<std::string_view> next();

    /// The next line that is neither blank nor a remark after '#', trimmed and plainly spelled.
    [[nodiscard]] std::optional<std::string_view> next_filled();

    /// The lines that `next` will give first: enough of them to tell a format by. Ask for them
    /// before any line is taken.
    [[nodiscard]] const std::deque<std::string>& sample();

    /// Whether that sample reaches to the end of the text.
    [[nodiscard]] bool sample_is_whole() { return peek_text(sampled_ + 1).size() == sampled_; }

    /// The text that comes next, line ends included: at least `count` bytes, unless it ends first.
    /// A zero byte follows it.
    [[nodiscard]] std::string_view peek_text(std::size_t count);

    /// Moves past `bytes` of that text, which hold so many whole `lines`.
    void skip_text(std::size_t bytes, std::int64_t lines) {
        position_ += bytes;
        number_ += lines;
    }

    /// Where that text begins, in bytes from the start of all of it.
    [[nodiscard]] std::uint64_t offset() const { return dropped_ + position_; }

    /// About the size of all the text, or 0 if that shows only by reading it.
    [[nodiscard]] std::uint64_t known_size() const { return bytes_.known_size(); }

    /// Of the file, as far as it has been read. Empty for ASCII.
    [[nodiscard]] const std::string& encoding() const { return decoder_.encoding(); }

    /// Counts a line that says nothing, and throws when there have been too many.
    void count_idle_line();

    /// Throws `InputError` for the current line.
    [[noreturn]] void fail(const Message& cause) const;

private:
    std::optional<std::string_view> line_at(std::size_t& ahead, std::int64_t number);

    bool refill();

    ByteReader& bytes_;
    Decoder decoder_;
    std::size_t line_limit_;
    std::string text_; ///< decoded, and not yet given out from `position_` on
    std::size_t position_ = 0;
    std::uint64_t dropped_ = 0; ///< bytes that came before `text_`
    std::deque<std::string> sample_;
    std::size_t sampled_ = 0; ///< bytes
    std::string plain_;
    std::int64_t number_ = 0;
    std::int64_t idle_lines_ = 0;
};

} // namespace kdtour
