#include "io/costs.hpp"
#include "io/error.hpp"
#include "io/read/array.hpp"
#include "io/read/format.hpp"
#include "io/read/numpy_header.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace kdtour {
namespace {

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
        refuse_oversized_asymmetry();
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
        data_ = bytes_.peek(holds_many() ? block_ : block_ + 1);
        return true;
    }

    ParsedProblem read() override {
        if (data_.size() < block_) {
            fail(fmt::format("the file is cut off in instance {} of {}", index_, count_));
        }
        if (!holds_many() && data_.size() > block_) {
            refuse_more_data();
        }
        const std::string prefix = holds_many() ? fmt::format("{}, ", index_ - 1) : "";
        NumberArray array{{}, columns_, prefix};
        array.values.reserve(rows_ * columns_);
        for (std::size_t row = 0; row < rows_; ++row) {
            for (std::size_t column = 0; column < columns_; ++column) {
                array.values.push_back(header_.number(
                    data_, header_.fortran_order ? (column * rows_ + row) * count_ + index_ - 1
                                                 : row * columns_ + column));
            }
        }
        return read_array(std::move(array), bytes_.file(), options_);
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

    /// Judges by the first few rows, ahead of gigabytes.
    void refuse_oversized_asymmetry() {
        constexpr std::size_t judged = 16;
        if (!is_matrix_ || rows_ <= max_asymmetric_cities ||
            (header_.fortran_order && count_ > 1)) {
            return;
        }
        const std::string_view data = bytes_.peek(judged * columns_ * header_.width);
        std::vector<double> rows;
        while (rows.size() < std::min(judged * columns_, data.size() / header_.width)) {
            rows.push_back(header_.number(data, rows.size()));
            if (rows.size() % columns_ == 0 && shows_oversized_asymmetry(rows, rows_, options_)) {
                fail(oversized_asymmetric_cause(static_cast<std::int64_t>(rows_)));
            }
        }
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
