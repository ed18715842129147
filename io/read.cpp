#include "io/read.hpp"

#include "io/error.hpp"
#include "io/read/format.hpp"
#include "io/read/tsplib.hpp"
#include "io/read/tsplib_header.hpp"

#include <fmt/core.h>
#include <utility>

namespace kdtour {
namespace {

/// A text format that holds one instance.
template <auto Read, auto Peek>
class SingleReader final : public FormatReader {
public:
    SingleReader(LineReader& lines, const ReadOptions& options)
        : lines_(lines), options_(options) {}

    [[nodiscard]] bool holds_many() const override { return false; }
    bool advance() override { return !std::exchange(taken_, true); }
    Draft read() override { return Read(lines_, options_); }
    InputSize peek() override { return Peek(lines_, options_); }

private:
    LineReader& lines_;
    const ReadOptions& options_;
    bool taken_ = false;
};

/// An open file and the reader that its content calls for.
struct OpenFile {
    OpenFile(const std::string& file, ReadOptions read_options, const Stop& stop)
        : options(std::move(read_options)), bytes(file, stop) {
        LineReader& text = lines.emplace(bytes);
        if (!looks_like_tsplib(text)) {
            throw InputError(file, 0, "this is not a TSPLIB file");
        }
        format = std::make_unique<SingleReader<read_tsplib, peek_tsplib>>(text, options);
    }

    ReadOptions options;
    ByteReader bytes;
    std::optional<LineReader> lines;
    std::unique_ptr<FormatReader> format;
};

} // namespace

struct InputStream::State : OpenFile {
    using OpenFile::OpenFile;

    std::int64_t index = 0;
    bool ended = false;
};

InputStream::InputStream(const std::string& file, const ReadOptions& options, const Stop& stop)
    : state_(std::make_unique<State>(file, options, stop)) {}

InputStream::InputStream(InputStream&&) noexcept = default;
InputStream& InputStream::operator=(InputStream&&) noexcept = default;
InputStream::~InputStream() = default;

bool InputStream::holds_many() const {
    return state_->format->holds_many();
}

bool InputStream::skip() {
    // The stream counts as ended while it advances, so that it stays so if that throws.
    if (std::exchange(state_->ended, true) || !state_->format->advance()) {
        return false;
    }
    state_->ended = false;
    ++state_->index;
    return true;
}

std::optional<Input> InputStream::next() {
    if (!skip()) {
        return std::nullopt;
    }
    Draft draft = state_->format->read();
    if (holds_many()) {
        draft.input.index = state_->index;
        draft.input.name = fmt::format("{}-{}", name_from_file(draft.input.file), state_->index);
    }
    return pose(std::move(draft), state_->options);
}

Input read_input(const std::string& file, const ReadOptions& options, const Stop& stop) {
    InputStream stream(file, options, stop);
    const std::int64_t wanted = options.instance.value_or(1);
    std::int64_t passed = 0;
    while (passed + 1 < wanted && stream.skip()) {
        ++passed;
    }
    std::optional<Input> input = stream.next();
    if (!input) {
        throw InputError(file, 0,
                         fmt::format("there is no instance {}: the file holds {}", wanted, passed));
    }
    if (!options.instance && stream.skip()) {
        throw InputError(file, 0,
                         "the file holds several instances; pick one with --instance N, or solve "
                         "them all with kdtour batch");
    }
    return std::move(*input);
}

InputSize peek_input(const std::string& file, const ReadOptions& options, const Stop& stop) {
    return OpenFile(file, options, stop).format->peek();
}

} // namespace kdtour
