#pragma once

#include "base/stop.hpp"
#include "io/limits.hpp"

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace kdtour {

/// Appends some more bytes to its argument, or none at their end.
using ByteSource = std::function<void(std::string&)>;

/// The content of a file, or of standard input for "-", unpacked if it is gzipped.
/// Throws `InputError` and `ReadStopped`, also while it waits for a pipe.
class ByteReader {
public:
    ByteReader(std::string file, const Stop& stop,
               std::uint64_t unpacked_limit = max_unpacked_bytes);

    /// Bytes from elsewhere, which messages call `name`.
    ByteReader(std::string name, const Stop& stop, ByteSource source);

    ByteReader(const ByteReader&) = delete;
    ByteReader& operator=(const ByteReader&) = delete;
    ~ByteReader();

    [[nodiscard]] const std::string& file() const { return file_; }

    /// The bytes that come next: at least `count` of them, unless the content ends first.
    /// Memory grows only as bytes arrive. The view lasts until the next `peek`.
    [[nodiscard]] std::string_view peek(std::size_t count);

    /// Moves past `count` bytes that `peek` has shown.
    void consume(std::size_t count) { position_ += count; }

    /// Moves some of the next bytes to the end of `text`. False at the end of the content.
    bool append_to(std::string& text);

    /// The size of the whole content, or 0 if that shows only by reading it.
    [[nodiscard]] std::uint64_t known_size() const;

private:
    bool read_fresh(std::string& text);

    class File;
    class Inflater;

    std::string file_;
    Stop stop_;
    std::unique_ptr<File> source_;
    std::unique_ptr<Inflater> inflater_;
    ByteSource given_;
    std::string buffer_;
    std::size_t position_ = 0;
    bool ended_ = false;
};

} // namespace kdtour
