#include "io/read/tsplib/weight_section.hpp"

#include "io/costs.hpp"
#include "io/error.hpp"
#include "io/read/tsplib/sections.hpp"
#include "io/text/text.hpp"

#include <fmt/format.h>
#include <utility>

namespace kdtour {
namespace {

std::size_t entry_count(std::size_t size, MatrixLayout layout) {
    const std::size_t triangle = size * (size - 1) / 2;
    return (layout.below ? triangle : 0) + (layout.diagonal ? size : 0) +
           (layout.above ? triangle : 0);
}

std::size_t first_column(std::size_t row, MatrixLayout layout) {
    return layout.below ? 0 : row + (layout.diagonal ? 0 : 1);
}

std::size_t end_column(std::size_t row, std::size_t size, MatrixLayout layout) {
    return layout.above ? size : row + (layout.diagonal ? 1 : 0);
}

} // namespace

void WeightSection::read(std::string_view line, const LineReader& lines,
                         const TsplibHeader& header) {
    const std::size_t size = std::min(header.dimension.value_or(max_cities), max_matrix_cities);
    const std::size_t most = entry_count(size, header.layout.value_or(MatrixLayout{}));
    if (!table_ && header.dimension && header.layout && count_ <= most) {
        header.check_matrix_size(lines.file(), lines.number());
        begin_table(lines.file(), static_cast<City>(size), *header.layout);
    }
    last_line_ = lines.number();
    for (auto word = take_datum(line); !word.empty(); word = take_datum(line), ++count_) {
        const std::optional<double> value = parse_cost(word);
        if (const char* fault = cost_fault(value)) {
            const std::string cause = fmt::format("the cost {} {}", excerpt(word), fault);
            if (!value) {
                lines.fail(cause);
            }
            if (suspects_.size() <= size) { // One more than the diagonal holds is enough.
                suspects_.push_back({count_, last_line_, cause});
            }
        }
        if (count_ >= most) {
            lines.fail(fmt::format("there are more costs than the {} that DIMENSION and "
                                   "EDGE_WEIGHT_FORMAT call for",
                                   most));
        }
        if (table_) {
            place(lines.file(), value.value_or(0));
        } else {
            early_.append(std::array{value.value_or(0)});
        }
    }
}

Costs WeightSection::finish(const std::string& file, const TsplibHeader& header) && {
    header.check_matrix_size(file, 0);
    const auto size = static_cast<City>(header.dimension.value_or(0));
    const MatrixLayout layout = header.layout.value_or(MatrixLayout{});
    if (const std::size_t expected = entry_count(size, layout); count_ != expected) {
        throw InputError(file, last_line_,
                         fmt::format("{}{} of {} costs were found: the file is cut off, or its "
                                     "DIMENSION or EDGE_WEIGHT_FORMAT is wrong",
                                     count_ < expected ? "only " : "", count_, expected));
    }
    if (!table_) {
        begin_table(file, size, layout);
    }
    return std::move(table_).value().finish();
}

void WeightSection::begin_table(const std::string& file, City size, MatrixLayout layout) {
    layout_ = layout;
    table_.emplace(size, !layout.above  ? CostShape::lower
                         : layout.below ? CostShape::square
                                        : CostShape::upper);
    row_.resize(size);
    column_ = first_column(0, layout);
    end_rows();
    const NarrowArray early = std::exchange(early_, {});
    for (std::size_t i = 0; i < early.size(); ++i) {
        place(file, early.view()[i]);
    }
}

void WeightSection::place(const std::string& file, double cost) {
    if (!suspects_.empty() && suspects_.front().index == placed_) {
        if (column_ != row_number_) {
            throw InputError(file, suspects_.front().line, suspects_.front().cause);
        }
        suspects_.pop_front();
    }
    ++placed_;
    row_[column_++] = cost;
    end_rows();
}

void WeightSection::end_rows() {
    while (table_ && row_number_ < row_.size() &&
           column_ == end_column(row_number_, row_.size(), layout_)) {
        table_->add_row(row_);
        column_ = first_column(++row_number_, layout_);
    }
}

} // namespace kdtour
