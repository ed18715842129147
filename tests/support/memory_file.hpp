#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <sys/mman.h>
#include <unistd.h>

namespace kdtour::testing {

/// A file with a path but no place on a disk.
class MemoryFile {
public:
    explicit MemoryFile(std::string_view content) : number_(memfd_create("input", MFD_CLOEXEC)) {
        if (number_ < 0 || write(number_, content.data(), content.size()) != std::ssize(content)) {
            throw std::runtime_error("cannot make a file in memory");
        }
    }
    MemoryFile(const MemoryFile&) = delete;
    MemoryFile& operator=(const MemoryFile&) = delete;
    ~MemoryFile() { close(number_); }

    [[nodiscard]] std::string path() const { return "/proc/self/fd/" + std::to_string(number_); }

private:
    int number_;
};

} // namespace kdtour::testing
