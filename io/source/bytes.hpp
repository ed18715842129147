#pragma once

#include "base/stop.hpp"
#include "io/limits.hpp"

#include <functional>
#include <string>
#include <string_view>

namespace kdtour {

/// Appends some more bytes to its argument, or none at their end.
using ByteSource = std::function<void(std::string&)>;

/// The content of a file, or of standard input for "-", unpacked if it is gzipped or is NumPy's
/// archive of one array. Throws `InputError` and `ReadStopped`, also while it waits for a pipe.
class ByteReader {
public:
    ByteReader(std::string file, const Stop& stop,
               std::uint64_t unpacked_limit = max_unpacked_bytes);

    /// Bytes from elsewhere, which messages call `name`.
    ByteReader(std::string name, const Stop& stop, ByteSource source)
        : file_(std::move(name)), stop_(stop), source_(std::move(source)) {}

    [[nodiscard]] const std::string& file() const { return file_; }

    /// The bytes that come next: at least `count` of them, unless the content ends first.
    /// Memory grows only as bytes arrive. The view lasts until the next `peek`.
    [[nodiscard]] std::string_view peek(std::size_t count);

    /// Moves past `count` bytes that `peek` has shown.
    void consume(std::size_t count) { position_ += count; }

    /// The size of the whole content, or 0 if that shows only by reading it.
    [[nodiscard]] std::uint64_t known_size() const { return known_size_; }

private:
    std::string file_;
    Stop stop_;
    ByteSource source_; ///< empty at the end
    std::string buffer_;
    std::size_t position_ = 0;
    std::uint64_t known_size_ = 0;
};

} // namespace kdtour
