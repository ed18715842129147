#include "io/source/bytes.hpp"

#include "io/error.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <fcntl.h>
#include <new>
#include <poll.h>
#include <sys/stat.h>
#include <system_error>
#include <unistd.h>
#include <zlib.h>

namespace kdtour {
namespace {

constexpr std::size_t block_size = 1U << 15U;
constexpr int poll_milliseconds = 50;

} // namespace

class ByteReader::File {
public:
    /// Opening a named pipe would wait for its writer, deaf to signals, were it not nonblocking.
    File(const std::string& name, const Stop& stop)
        : name_(name), stop_(stop),
          number_(name == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                              : open(name.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC)) {
        if (number_ < 0) {
            fail("cannot open: ");
        }
    }
    File(const File&) = delete;
    File& operator=(const File&) = delete;
    ~File() { close(number_); }

    /// Fills some of `space`, or none of it at the end of the file.
    std::size_t read_some(std::span<char> space) {
        while (!stop_.requested()) {
            pollfd request{number_, POLLIN, 0};
            if (poll(&request, 1, poll_milliseconds) <= 0) {
                continue;
            }
            const ssize_t count = read(number_, space.data(), space.size());
            if (count >= 0) {
                return count;
            }
            if (errno != EINTR && errno != EAGAIN) {
                fail("cannot read: ");
            }
        }
        throw ReadStopped(name_);
    }

    /// 0 unless it is a regular file.
    [[nodiscard]] std::uint64_t size() const {
        struct stat status {};
        return fstat(number_, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : 0;
    }

private:
    [[noreturn]] void fail(const char* action) const {
        const std::string cause = std::generic_category().message(errno);
        throw InputError(name_, 0, action + cause);
    }

    const std::string& name_;
    const Stop& stop_;
    int number_;
};

class ByteReader::Inflater {
public:
    Inflater(const std::string& name, std::string_view first_bytes, std::uint64_t limit)
        : name_(name), packed_(first_bytes), limit_(limit) {
        constexpr int gzip_window = 16 + MAX_WBITS;
        if (inflateInit2(&stream_, gzip_window) != Z_OK) {
            throw std::bad_alloc();
        }
        offer(packed_.size());
    }
    Inflater(const Inflater&) = delete;
    Inflater& operator=(const Inflater&) = delete;
    ~Inflater() { inflateEnd(&stream_); }

    std::size_t read_some(File& file, std::span<char> space) {
        stream_.next_out = reinterpret_cast<Bytef*>(space.data());
        stream_.avail_out = space.size();
        while (stream_.avail_out == space.size() && has_input(file)) {
            const int status = inflate(&stream_, Z_NO_FLUSH);
            between_members_ = status == Z_STREAM_END;
            if (between_members_) {
                inflateReset(&stream_);
            } else if (status != Z_OK) {
                throw InputError(name_, 0,
                                 std::string("the gzip data is damaged: ") +
                                     (stream_.msg != nullptr ? stream_.msg : zError(status)));
            }
        }
        const std::size_t count = space.size() - stream_.avail_out;
        unpacked_ += count;
        if (unpacked_ > limit_) {
            throw InputError(
                name_, 0, "unpacks to more than the limit of " + std::to_string(limit_) + " bytes");
        }
        return count;
    }

private:
    void offer(std::size_t count) {
        stream_.next_in = reinterpret_cast<Bytef*>(packed_.data());
        stream_.avail_in = count;
    }

    /// A file may hold several members, and zeros after each.
    bool has_input(File& file) {
        while (true) {
            for (; between_members_ && stream_.avail_in > 0 && *stream_.next_in == 0; ++padding_) {
                ++stream_.next_in;
                --stream_.avail_in;
            }
            if (padding_ > max_idle_bytes) {
                throw InputError(name_, 0, "the gzip data is followed by zeros without end");
            }
            if (stream_.avail_in > 0) {
                return true;
            }
            packed_.resize(block_size);
            offer(file.read_some(packed_));
            if (stream_.avail_in == 0) {
                break;
            }
        }
        if (!between_members_) {
            throw InputError(name_, 0, "the gzip data is cut off");
        }
        return false;
    }

    const std::string& name_;
    std::string packed_;
    std::uint64_t limit_;
    std::uint64_t unpacked_ = 0;
    std::uint64_t padding_ = 0;
    z_stream stream_{};
    bool between_members_ = false;
};

ByteReader::ByteReader(std::string file, const Stop& stop, std::uint64_t unpacked_limit)
    : file_(std::move(file)), stop_(stop), source_(std::make_unique<File>(file_, stop_)) {
    if (peek(2).starts_with("\x1f\x8b")) {
        inflater_ = std::make_unique<Inflater>(file_, buffer_, unpacked_limit);
        buffer_.clear();
    }
}

ByteReader::ByteReader(std::string name, const Stop& stop, ByteSource source)
    : file_(std::move(name)), stop_(stop), given_(std::move(source)) {}

ByteReader::~ByteReader() = default;

std::uint64_t ByteReader::known_size() const {
    return inflater_ || given_ ? 0 : source_->size();
}

bool ByteReader::read_fresh(std::string& text) {
    if (ended_) {
        return false;
    }
    if (stop_.requested()) {
        throw ReadStopped(file_);
    }
    const std::size_t before = text.size();
    if (given_) {
        given_(text);
    } else {
        std::array<char, block_size> block;
        text.append(block.data(),
                    inflater_ ? inflater_->read_some(*source_, block) : source_->read_some(block));
    }
    ended_ = text.size() == before;
    return !ended_;
}

std::string_view ByteReader::peek(std::size_t count) {
    while (buffer_.size() - position_ < count && !ended_) {
        buffer_.erase(0, position_);
        position_ = 0;
        read_fresh(buffer_);
    }
    return std::string_view(buffer_).substr(position_);
}

bool ByteReader::append_to(std::string& text) {
    if (position_ < buffer_.size()) {
        text.append(buffer_, position_);
        position_ = buffer_.size();
        return true;
    }
    return read_fresh(text);
}

} // namespace kdtour
