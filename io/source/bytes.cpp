#include "io/source/bytes.hpp"

#include "io/error.hpp"
#include "io/text/text.hpp"

#include <array>
#include <cerrno>
#include <fcntl.h>
#include <memory>
#include <poll.h>
#include <sys/stat.h>
#include <system_error>
#include <unistd.h>
#include <utility>
#include <zip.h>
#include <zlib.h>

namespace kdtour {
namespace {

using Block = std::array<char, 1U << 15U>;

[[noreturn]] void fail_by_errno(const std::string& file, const char* action) {
    throw InputError(file, 0, action + std::generic_category().message(errno));
}

/// Sets the `size` of a regular file.
ByteSource file_bytes(const std::string& name, const Stop& stop, std::uint64_t& size) {
    // Opening a named pipe would wait for its writer, deaf to signals, were it not nonblocking.
    const int number = name == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                   : open(name.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (number < 0) {
        fail_by_errno(name, "cannot open: ");
    }
    struct stat status {};
    size = fstat(number, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : 0;
    const std::shared_ptr<void> closer(nullptr, [number](void*) { close(number); });
    return [name, stop, number, closer](std::string& bytes) {
        constexpr int milliseconds = 50;
        for (pollfd request{number, POLLIN, 0}; !stop.requested();) {
            if (poll(&request, 1, milliseconds) <= 0) {
                continue;
            }
            Block block;
            if (const ssize_t count = read(number, block.data(), block.size()); count >= 0) {
                bytes.append(block.data(), count);
                return;
            }
            if (errno != EINTR && errno != EAGAIN) {
                fail_by_errno(name, "cannot read: ");
            }
        }
        throw ReadStopped(name);
    };
}

/// Moves past the zeros with which a tape or a disk image pads a member. False at the end.
bool reach_next_member(ByteReader& packed) {
    for (std::uint64_t padding = 0; padding <= max_idle_bytes; ++padding, packed.consume(1)) {
        if (const std::string_view next = packed.peek(1); !next.starts_with('\0')) {
            return !next.empty();
        }
    }
    throw InputError(packed.file(), 0, "the gzip data is followed by zeros without end");
}

/// Calls `inflate` for each member, since `gzread` drops all that follows padding without a word.
ByteSource gzip_bytes(const std::shared_ptr<ByteReader>& packed) {
    const std::shared_ptr<z_stream> stream(new z_stream{}, [](z_stream* used) {
        inflateEnd(used);
        delete used;
    });
    if (inflateInit2(stream.get(), 16 + MAX_WBITS) != Z_OK) { // 16 asks for gzip's framing
        throw std::bad_alloc();
    }
    return [packed, stream](std::string& bytes) {
        Block block;
        stream->next_out = reinterpret_cast<Bytef*>(block.data());
        stream->avail_out = block.size();
        while (stream->avail_out == block.size() &&
               (stream->total_in > 0 || reach_next_member(*packed))) {
            const std::string_view input = packed->peek(1);
            stream->next_in = reinterpret_cast<Bytef*>(const_cast<char*>(input.data()));
            stream->avail_in = input.size();
            const int status = inflate(stream.get(), Z_NO_FLUSH);
            packed->consume(input.size() - stream->avail_in);
            if (status == Z_STREAM_END) {
                inflateReset(stream.get());
            } else if (status != Z_OK) {
                throw InputError(packed->file(), 0,
                                 input.empty()
                                     ? "the gzip data is cut off"
                                     : std::string("the gzip data is damaged: ") +
                                           (stream->msg != nullptr ? stream->msg : zError(status)));
            }
        }
        bytes.append(block.data(), block.size() - stream->avail_out);
    };
}

/// The one array of an .npz file. An archive ends with its directory, so a pipe's is held whole.
ByteSource npz_bytes(const std::shared_ptr<ByteReader>& packed) {
    const std::string& file = packed->file();
    const bool is_on_disk = packed->known_size() > 0 && file != "-";
    const std::string_view whole = is_on_disk ? "" : packed->peek(max_unpacked_bytes);
    zip_source_t* source = is_on_disk
                               ? zip_source_file_create(file.c_str(), 0, 0, nullptr)
                               : zip_source_buffer_create(whole.data(), whole.size(), 0, nullptr);
    const std::shared_ptr<zip_t> archive(
        zip_open_from_source(source, ZIP_RDONLY, nullptr), [packed, source](zip_t* open) {
            open != nullptr ? zip_discard(open) : zip_source_free(source);
        });
    const char* name = archive ? zip_get_name(archive.get(), 0, 0) : nullptr;
    if (name == nullptr || !std::string_view(name).ends_with(".npy")) {
        throw InputError(
            file, 0,
            std::string("this is a zip archive, ") +
                (archive ? "such as .xlsx; save it as CSV" : "and it is cut off or damaged"));
    }
    if (const char* second = zip_get_name(archive.get(), 1, 0)) {
        throw InputError(file, 0,
                         "the archive holds several arrays, such as " + excerpt(name) + " and " +
                             excerpt(second) + "; save the one to solve by itself");
    }
    const std::shared_ptr<zip_file_t> entry(
        zip_fopen_index(archive.get(), 0, 0), [archive](zip_file_t* open) {
            static_cast<void>(open != nullptr && zip_fclose(open) == 0);
        });
    return [file, archive, entry](std::string& bytes) {
        Block block;
        const zip_int64_t count = entry ? zip_fread(entry.get(), block.data(), block.size()) : -1;
        if (count < 0) {
            throw InputError(
                file, 0,
                std::string("the archive cannot be unpacked: ") +
                    (entry ? zip_file_strerror(entry.get()) : zip_strerror(archive.get())));
        }
        bytes.append(block.data(), count);
    };
}

} // namespace

ByteReader::ByteReader(std::string file, const Stop& stop, std::uint64_t unpacked_limit)
    : file_(std::move(file)), stop_(stop) {
    source_ = file_bytes(file_, stop, known_size_);
    const bool is_gzip = peek(2).starts_with("\x1f\x8b");
    if (!is_gzip && !peek(4).starts_with("PK\x03\x04")) {
        return;
    }
    const auto packed = std::make_shared<ByteReader>(*this);
    buffer_.clear();
    known_size_ = 0;
    source_ = [packed, unpack = is_gzip ? gzip_bytes(packed) : npz_bytes(packed), unpacked_limit,
               total = std::uint64_t{0}](std::string& bytes) mutable {
        const std::size_t before = bytes.size();
        unpack(bytes);
        total += bytes.size() - before;
        if (total > unpacked_limit) {
            throw InputError(packed->file(), 0,
                             "unpacks to more than the limit of " + std::to_string(unpacked_limit) +
                                 " bytes");
        }
    };
}

std::string_view ByteReader::peek(std::size_t count) {
    while (buffer_.size() - position_ < count && source_) {
        if (stop_.requested()) {
            throw ReadStopped(file_);
        }
        const std::size_t before = buffer_.erase(0, std::exchange(position_, 0)).size();
        source_(buffer_);
        if (buffer_.size() == before) {
            source_ = nullptr;
        }
    }
    return std::string_view(buffer_).substr(position_);
}

} // namespace kdtour
