#include "io/read/read.hpp"

#include "io/error.hpp"
#include "io/read/format.hpp"
#include "io/read/table/table.hpp"
#include "io/read/tsplib/header.hpp"
#include "io/source/json_values.hpp"

#include <algorithm>
#include <fmt/format.h>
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
    ParsedProblem read() override {
        ParsedProblem parsed = Read(lines_, options_);
        const std::string& encoding = lines_.encoding(); // The names depend on a guess of it.
        if (!parsed.labels.empty() && !encoding.empty() && !encoding.starts_with("UTF")) {
            parsed.origin =
                encoding + " text" + (parsed.origin.empty() ? "" : ", ") + parsed.origin;
        }
        return parsed;
    }
    InputSize size() override { return Peek(lines_, options_); }

private:
    LineReader& lines_;
    const ReadOptions& options_;
    bool taken_ = false;
};

/// JSON has no cheaper way.
InputSize peek_json(LineReader& lines, const ReadOptions& options) {
    return reduced_size(read_json(lines, options).problem, options);
}

template <auto Read, auto Peek>
std::unique_ptr<FormatReader> single_reader(LineReader& lines, const ReadOptions& options) {
    return std::make_unique<SingleReader<Read, Peek>>(lines, options);
}

struct TextFormat {
    bool (*fits)(LineReader&, const ReadOptions&); ///< consumes nothing
    std::unique_ptr<FormatReader> (*open)(LineReader&, const ReadOptions&);
};

/// The first that fits reads the file. JSON leads, as its one line may be too long for a sample.
constexpr auto text_formats = std::to_array<TextFormat>({
    {[](LineReader& lines, const ReadOptions&) { return looks_like_json(lines); },
     single_reader<read_json, peek_json>},
    {[](LineReader& lines, const ReadOptions&) { return looks_like_tsplib(lines); },
     single_reader<read_tsplib, peek_tsplib>},
    {looks_like_instance_lines, instance_line_reader},
    {[](LineReader&, const ReadOptions&) { return true; }, single_reader<read_table, peek_table>},
});

/// From protocol 2 on, a pickle states its protocol. Before, it opens a list, a dictionary, a tuple
/// or a class, and soon notes that as its first or, in Python 2, its second object.
bool is_pickle(std::string_view start) {
    if (start.starts_with('\x80')) {
        return start.size() > 1 && start[1] >= 2 && start[1] < '\t';
    }
    using namespace std::string_view_literals;
    constexpr std::array notes{"(lp0\n"sv,  "(lp1\n"sv, "(dp0\n"sv, "(dp1\n"sv, "\ntp0\n"sv,
                               "\ntp1\n"sv, "\np0\n"sv, "\np1\n"sv, "q\0"sv,    "q\1"sv};
    const auto is_there = [&](std::string_view note) {
        return start.substr(0, 128).find(note) != std::string_view::npos;
    };
    const bool is_utf16 = start.size() > 1 && start[1] == 0;
    return start.find_first_of("(]}c") == 0 && !is_utf16 && std::ranges::any_of(notes, is_there);
}

/// Names a format that people try, in place of a message about its bytes.
void refuse_foreign_format(ByteReader& bytes) {
    constexpr auto formats = std::to_array<Named<std::string_view>>({

        {"\xd0\xcf\x11\xe0", "this is an Excel workbook; save it as CSV"},
        {"BZh91AY", "this is packed with bzip2; unpack it, or use gzip"},
        {"\xfd\x37zXZ", "this is packed with xz; unpack it, or use gzip"},
        {"\x28\xb5\x2f\xfd", "this is packed with zstd; unpack it, or use gzip"},

        {"<?xml", "this is XML; save the cities as CSV"},
        {"<!DOCTYPE", "this is a web page, not an instance"},
    });
    const std::string_view start = bytes.peek(128);
    if (start.empty()) {
        throw InputError(bytes.file(), 0, "the file is empty");
    }
    if (is_pickle(start)) {
        throw InputError(
            bytes.file(), 0,
            "this is a Python pickle; save the array with numpy.save, or the table as CSV");
    }
    for (const auto& [magic, cause] : formats) {
        if (start.starts_with(magic)) {
            throw InputError(bytes.file(), 0, cause);
        }
    }
}

/// Names an instance for its place in a file of many. An `index` of 0 leaves it as it is.
ParsedProblem numbered(ParsedProblem parsed, std::int64_t index) {
    if (index > 0) {
        parsed.index = index;
        parsed.name = fmt::format("{}-{}", name_from_file(parsed.file), index);
    }
    return parsed;
}

} // namespace

/// An open file and the reader that its content calls for.
struct InputStream::State {
    State(const std::string& file, ReadOptions read_options, const Stop& stop)
        : options(std::move(read_options)), bytes(file, stop) {
        refuse_foreign_format(bytes);
        if (bytes.peek(numpy_magic.size()).starts_with(numpy_magic)) {
            format = numpy_reader(bytes, options);
            return;
        }
        LineReader& text = lines.emplace(bytes, options.encoding);
        const auto fits = [&](const TextFormat& row) { return row.fits(text, options); };
        format = std::ranges::find_if(text_formats, fits)->open(text, options);
    }

    ReadOptions options;
    ByteReader bytes;
    std::optional<LineReader> lines;
    std::unique_ptr<FormatReader> format;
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

std::optional<ParsedProblem> InputStream::next_parsed() {
    if (!skip()) {
        return std::nullopt;
    }
    return numbered(state_->format->read(), holds_many() ? state_->index : 0);
}

std::optional<LoadedProblem> InputStream::next() {
    std::optional<ParsedProblem> parsed = next_parsed();
    return parsed ? std::optional(load(std::move(*parsed), state_->options)) : std::nullopt;
}

PendingInput InputStream::take() {
    if (!skip()) {
        return {};
    }
    return [parse = state_->format->defer(), options = state_->options,
            index = holds_many() ? state_->index : 0] {
        return load(numbered(parse(), index), options);
    };
}

ParsedProblem parse_input(const std::string& file, const ReadOptions& options, const Stop& stop) {
    InputStream stream(file, options, stop);
    const std::int64_t wanted = options.instance.value_or(1);
    std::int64_t passed = 0;
    while (passed + 1 < wanted && stream.skip()) {
        ++passed;
    }
    std::optional<ParsedProblem> input = stream.next_parsed();
    if (!input) {
        throw InputError(file, 0,
                         fmt::format("there is no instance {}: the file holds {}", wanted, passed));
    }
    if (!options.instance && stream.skip()) {
        throw InputError(file, 0,
                         "the file holds several instances; pick one with " + option("instance") +
                             " N, or solve them all with " + subcommand("batch"));
    }
    return std::move(*input);
}

LoadedProblem read_input(const std::string& file, const ReadOptions& options, const Stop& stop) {
    return load(parse_input(file, options, stop), options);
}

InputSize peek_input(const std::string& file, const ReadOptions& options, const Stop& stop) {
    const InputStream::State open(file, options, stop);
    FormatReader& format = *open.format;
    InputSize size = format.advance() ? format.size() : InputSize{};
    size.holds_many = format.holds_many();
    try {
        while (size.holds_many && format.advance()) {
            ++size.instances;
        }
    } catch (const InputError&) {
        ++size.instances; // The stream fails in this place too, after the instances before it.
    }
    return size;
}

} // namespace kdtour
