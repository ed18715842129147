#pragma once

#include "io/read/tsplib/header.hpp"
#include "spatial/costs_builder.hpp"

#include <deque>

namespace kdtour {

/// EDGE_WEIGHT_SECTION. Its rows go straight into the table once the header has given their shape.
class WeightSection {
public:
    void read(std::string_view line, const LineReader& lines, const TsplibHeader& header);

    /// Refuses a wrong count, and unusable costs off the diagonal.
    [[nodiscard]] Costs finish(const std::string& file, const TsplibHeader& header) &&;

private:
    /// An entry that is an error unless it turns out to lie on the diagonal.
    struct Suspect {
        std::size_t index;
        std::int64_t line;
        std::string cause;
    };

    /// Moves the entries so far into the table.
    void begin_table(const std::string& file, City size, MatrixLayout layout);

    void place(const std::string& file, double cost);

    /// Passes on each row that has all its entries, as one without any has at once.
    void end_rows();

    NarrowArray early_; ///< the entries that came before the shape was known
    std::optional<CostsBuilder> table_;
    MatrixLayout layout_;
    std::vector<double> row_;
    std::size_t row_number_ = 0;
    std::size_t column_ = 0;
    std::size_t count_ = 0;
    std::size_t placed_ = 0;
    std::deque<Suspect> suspects_;
    std::int64_t last_line_ = 0;
};

} // namespace kdtour
