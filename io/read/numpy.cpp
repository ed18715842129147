#include "io/costs.hpp"
#include "io/error.hpp"
#include "io/read/array.hpp"
#include "io/read/format.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <fmt/format.h>
#include <fmt/ranges.h>

namespace kdtour {
namespace {

/// What the header of a .npy file says of its array.
struct NumpyHeader {
    char kind = 'f';       ///< 'f' for floating point, 'i' for signed and 'u' for unsigned
    std::size_t width = 8; ///< bytes in each number
    bool big_endian = false;
    bool fortran_order = false; ///< the first index varies fastest
    std::vector<std::int64_t> shape;

    /// Number `index` of `data`.
    [[nodiscard]] double number(std::string_view data, std::size_t index) const;
};

constexpr std::size_t version_offset = 6;
constexpr std::size_t length_offset = 8;
constexpr std::size_t longest_header = 1U << 16U;

std::uint64_t unsigned_from(std::string_view bytes, bool big_endian) {
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        bits =
            bits << 8U | static_cast<unsigned char>(bytes[big_endian ? i : bytes.size() - 1 - i]);
    }
    return bits;
}

double half_from(std::uint64_t bits) {
    const auto exponent = static_cast<int>(bits >> 10U & 31U);
    const auto fraction = static_cast<double>(bits & 1023U);
    const double size = exponent == 31  ? (fraction == 0 ? INFINITY : NAN)
                        : exponent == 0 ? std::ldexp(fraction, -24)
                                        : std::ldexp(fraction + 1024, exponent - 25);
    return bits >> 15U != 0 ? -size : size;
}

/// What follows `key` and its colon in the text of a Python dictionary.
std::string_view entry(std::string_view dictionary, std::string_view key) {
    const std::size_t colon = dictionary.find(':', dictionary.find(key));
    return colon == std::string_view::npos ? "" : trimmed(dictionary.substr(colon + 1));
}

/// False unless `text` begins with a quoted type of plain numbers, such as '<f8'.
bool read_type(std::string_view text, NumpyHeader& header) {
    const auto is_one_of = [](char c, std::string_view list) {
        return list.find(c) != std::string_view::npos;
    };
    if (text.size() < 5 || text[0] != text[4] || !is_one_of(text[1], "<>|=") ||
        !is_one_of(text[2], "fiu") || !is_one_of(text[3], text[2] == 'f' ? "248" : "1248")) {
        return false;
    }
    header.big_endian = text[1] == '>';
    header.kind = text[2];
    header.width = text[3] - '0';
    return true;
}

bool read_shape(std::string_view text, NumpyHeader& header) {
    const std::size_t end = text.find(')');
    if (!text.starts_with('(') || end == std::string_view::npos) {
        return false;
    }
    std::string sizes(text.substr(1, end - 1));
    std::ranges::replace_if(
        sizes, [](char c) { return c == ',' || c == 'L'; }, ' ');
    std::string_view rest = sizes;
    for (auto word = take_word(rest); !word.empty(); word = take_word(rest)) {
        header.shape.push_back(parse_integer(word).value_or(-1));
    }
    return std::ranges::none_of(header.shape, [](std::int64_t size) { return size < 0; });
}

double NumpyHeader::number(std::string_view data, std::size_t index) const {
    const std::uint64_t bits = unsigned_from(data.substr(index * width, width), big_endian);
    if (kind == 'u') {
        return static_cast<double>(bits);
    }
    if (kind == 'i') {
        const std::size_t spare = 64 - 8 * width;
        return static_cast<double>(static_cast<std::int64_t>(bits << spare) >> spare);
    }
    return width == 8   ? std::bit_cast<double>(bits)
           : width == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                        : half_from(bits);
}

/// Consumes the header. Refuses any type but plain numbers, so nothing is ever unpickled.
NumpyHeader read_numpy_header(ByteReader& bytes) {
    const auto take = [&](std::size_t count) {
        const std::string_view view = bytes.peek(std::min(count, longest_header));
        if (count > longest_header || view.size() < count) {
            throw InputError(bytes.file(), 0, "the NumPy header is cut off or damaged");
        }
        bytes.consume(count);
        return view.substr(0, count);
    };
    const char version = take(length_offset)[version_offset];
    if (version < 1 || version > 3) {
        throw InputError(bytes.file(), 0, "only versions 1 to 3 of NumPy's format can be read");
    }
    const std::string_view text = take(unsigned_from(take(version == 1 ? 2 : 4), false));
    NumpyHeader header;
    if (const std::string_view type = entry(text, "descr"); !read_type(type, header)) {
        throw InputError(bytes.file(), 0,
                         "the array must hold plain integers or floating-point numbers, not " +
                             excerpt(type.substr(0, type.find(','))));
    }
    const std::string_view order = entry(text, "fortran_order");
    header.fortran_order = order.starts_with("True");
    if (!read_shape(entry(text, "shape"), header) ||
        !(header.fortran_order || order.starts_with("False"))) {
        throw InputError(bytes.file(), 0, "the NumPy header is damaged: " + excerpt(text));
    }
    return header;
}

class NumpyReader final : public FormatReader {
public:
    NumpyReader(ByteReader& bytes, const ReadOptions& options)
        : bytes_(bytes), options_(options), header_(read_numpy_header(bytes)) {
        const std::vector<std::int64_t>& shape = header_.shape;
        if (shape.size() == 2 || shape.size() == 3) {
            count_ = shape.size() == 3 ? shape[0] : 1;
            rows_ = shape[shape.size() - 2];
            columns_ = shape.back();
        }
        const ArrayContent content = array_content(rows_, columns_, options);
        is_matrix_ = content == ArrayContent::costs;
        if (count_ == 0 || content == ArrayContent::neither || columns_ > max_columns) {
            fail(fmt::format("the array has the shape ({}); expected (n, 2) or (n, 3) for points, "
                             "(n, n) for costs, or a stack of these such as (B, n, 2)",
                             fmt::join(shape, ", ")));
        }
        if (const std::size_t limit = is_matrix_ ? max_matrix_cities : max_cities; rows_ > limit) {
            fail(fmt::format("{} cities are more than the limit of {}", rows_, limit));
        }
        // In Fortran's order the instances are interleaved, so each needs the whole array.
        block_ = rows_ * columns_ * header_.width;
        if (header_.fortran_order && count_ > max_unpacked_bytes / block_) {
            fail("an array in Fortran order is past the size limit; save it in C order");
        }
        block_ *= header_.fortran_order ? count_ : 1;
    }

    [[nodiscard]] bool holds_many() const override { return header_.shape.size() == 3; }

    /// An instance that is cut off still counts, so that `read` can refuse it.
    bool advance() override {
        if (index_ > 0 && (!holds_many() || data_.size() < block_)) {
            return false;
        }
        if (index_ > 0 && (!header_.fortran_order || index_ == count_)) {
            bytes_.consume(block_);
        }
        if (index_ == count_) {
            if (!bytes_.peek(1).empty()) {
                refuse_more_data();
            }
            return false;
        }
        ++index_;
        data_ = bytes_.peek(streams() ? 0 : holds_many() ? block_ : block_ + 1);
        return true;
    }

    ParsedProblem read() override {
        if (!streams()) {
            check_data(block_, !holds_many());
        }
        const std::string prefix = holds_many() ? fmt::format("{}, ", index_ - 1) : "";
        if (is_matrix_) {
            return read_square(static_cast<City>(rows_), std::bind_front(&NumpyReader::entry, this),
                               prefix, bytes_.file(), options_);
        }
        NumberArray array{{}, columns_, prefix};
        std::vector<double> point(columns_);
        for (std::size_t row = 0; row < rows_; ++row) {
            for (std::size_t column = 0; column < columns_; ++column) {
                point[column] = entry(row, column);
            }
            array.values.append(point);
        }
        return read_array(array, bytes_.file(), options_);
    }

    InputSize size() override {
        const std::size_t axes = options_.columns.empty() ? columns_ : options_.columns.size();
        return reduced_size(static_cast<std::int64_t>(rows_), is_matrix_, is_matrix_, options_,
                            !is_matrix_ && axes == 3);
    }

private:
    [[noreturn]] void fail(const Message& cause) const {
        throw InputError(bytes_.file(), 0, cause);
    }

    [[noreturn]] void refuse_more_data() const {
        fail("more data follows the array; save one array in each file");
    }

    /// A lone matrix is read row by row, so that the file's bytes are never all in memory.
    [[nodiscard]] bool streams() const {
        return is_matrix_ && !holds_many() && !header_.fortran_order;
    }

    /// The data must have `count` bytes, and no more if they are the `last`.
    void check_data(std::size_t count, bool last) const {
        if (data_.size() < count) {
            fail(fmt::format("the file is cut off in instance {} of {}", index_, count_));
        }
        if (last && data_.size() > count) {
            refuse_more_data();
        }
    }

    double entry(std::size_t row, std::size_t column) {
        if (streams() && column == 0) {
            const std::size_t row_bytes = columns_ * header_.width;
            bytes_.consume(row == 0 ? 0 : row_bytes);
            data_ = bytes_.peek(row_bytes + 1);
            check_data(row_bytes, row + 1 == rows_);
        }
        return header_.number(data_, streams() ? column
                                     : header_.fortran_order
                                         ? (column * rows_ + row) * count_ + index_ - 1
                                         : row * columns_ + column);
    }

    ByteReader& bytes_;
    const ReadOptions& options_;
    NumpyHeader header_;
    std::size_t count_ = 0;
    std::size_t rows_ = 0;
    std::size_t columns_ = 0;
    bool is_matrix_ = false;
    std::size_t block_ = 0; ///< the bytes that one instance needs in memory
    std::size_t index_ = 0; ///< of the current instance, from 1
    std::string_view data_;
};

} // namespace

std::unique_ptr<FormatReader> numpy_reader(ByteReader& bytes, const ReadOptions& options) {
    return std::make_unique<NumpyReader>(bytes, options);
}

} // namespace kdtour
