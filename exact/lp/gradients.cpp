// The primal-dual hybrid gradient method. x takes a step against its reduced costs, and y takes one
// towards the rows that x, carried on as far again, violates. Each new point is reflected, and
// drawn a little towards where its epoch began (Halpern's iteration, as Lu and Yang restart it for
// LPs).
//
// Each column and row has a step of its own (Pock and Chambolle), in proportion to the costs around
// it. So the dual value of a cut around a distant cluster grows as quickly as that of a city.

#include "base/dispatch.hpp"
#include "base/passes.hpp"
#include "exact/lp/lp.hpp"
#include "exact/model/params.hpp"

#include <cmath>
#include <cstring>

namespace kdtour::exact {
namespace {

constexpr std::size_t lanes = 8;
constexpr std::size_t lines_in_block = 512;
constexpr std::size_t terms_in_block = 16384;

/// A block of rows or of columns, with the half step for their variables. Lines of about one length
/// are stored side by side, so that their sums need no branch and can use vector instructions.
struct LineBlock {
    std::vector<int> lines;  ///< their numbers, longest first; the other lists are in this order
    std::vector<int> widths; ///< of each group of `lanes` lines
    std::vector<int> indices;
    std::vector<std::int16_t> values; ///< narrow, since on a large LP the steps wait for memory
    std::vector<float> offset, step, lowest, highest, anchor, current, latest;
};

struct LineData {
    std::span<const Term> terms;
    float offset; ///< the variable moves by `step` times its sum less this
    float step;
    float lowest;
    float highest;
    float start;
};

/// Takes the lines from `begin` to `end`.
LineBlock block_of(std::size_t begin, std::size_t end, float sign, const auto& line_at) {
    LineBlock block;
    std::vector<LineData> data;
    for (std::size_t line = begin; line < end; ++line) {
        block.lines.push_back(static_cast<int>(line));
        data.push_back(line_at(line));
    }
    std::ranges::stable_sort(block.lines, std::greater(),
                             [&](int line) { return data[line - begin].terms.size(); });
    for (std::size_t at = 0; at < block.lines.size(); ++at) {
        const LineData& line = data[block.lines[at] - begin];
        if (at % lanes == 0) {
            block.widths.push_back(static_cast<int>(line.terms.size()));
            block.indices.resize(block.indices.size() + lanes * line.terms.size());
            block.values.resize(block.indices.size());
        }
        std::size_t place = block.indices.size() - lanes * block.widths.back() + at % lanes;
        for (const auto [index, value] : line.terms) {
            block.indices[place] = index;
            block.values[place] = static_cast<std::int16_t>(sign < 0 ? -value : value);
            place += lanes;
        }
        block.offset.push_back(sign * line.offset);
        block.step.push_back(line.step);
        block.lowest.push_back(line.lowest);
        block.highest.push_back(line.highest);
        block.latest.push_back(line.start);
    }
    return block;
}

// Left to itself, the compiler makes vectors along the lines, which is several times slower.
template <class Number>
using Lanes [[gnu::vector_size(lanes * sizeof(Number))]] = Number;

KDTOUR_VECTOR_KERNEL
void sum_lines(const LineBlock& block, const float* others, float* sums) {
    const int* index = block.indices.data();
    const std::int16_t* value = block.values.data();
    for (const int width : block.widths) {
        Lanes<float> sum{};
        for (int i = 0; i < width; ++i, index += lanes, value += lanes) {
            const Lanes<int> values{value[0], value[1], value[2], value[3],
                                    value[4], value[5], value[6], value[7]};
            const Lanes<float> gathered{others[index[0]], others[index[1]], others[index[2]],
                                        others[index[3]], others[index[4]], others[index[5]],
                                        others[index[6]], others[index[7]]};
            sum += __builtin_convertvector(values, Lanes<float>) * gathered;
        }
        std::memcpy(sums, &sum, sizeof(sum));
        sums += lanes;
    }
}

/// Moves the block's variables, and publishes them for the other half step: reflected for columns,
/// and as they now stand for rows.
KDTOUR_VECTOR_KERNEL
void step_block(LineBlock& block, const float* others, float pull, bool reflects, float* own) {
    std::array<float, lines_in_block> sums; // NOLINT(*-member-init): only the filled part is read
    sum_lines(block, others, sums.data());
    const std::size_t count = block.lines.size();
    float* __restrict current = block.current.data();
    float* __restrict latest = block.latest.data();
    for (std::size_t i = 0; i < count; ++i) {
        const float moved = current[i] + block.step[i] * (sums[i] - block.offset[i]);
        latest[i] = std::min(std::max(moved, block.lowest[i]), block.highest[i]);
        const float reflected = 2 * latest[i] - current[i];
        current[i] = reflected + pull * (block.anchor[i] - reflected);
        sums[i] = reflects ? reflected : current[i];
    }
    for (std::size_t i = 0; i < count; ++i) {
        own[block.lines[i]] = sums[i];
    }
}

/// All the columns, or all the rows.
struct Side {
    std::vector<LineBlock> blocks;
    std::vector<float> published;

    void restart() {
        parallel_each(blocks.size(), [&](std::size_t i) {
            LineBlock& block = blocks[i];
            block.anchor = block.current = block.latest;
            for (std::size_t at = 0; at < block.lines.size(); ++at) {
                published[block.lines[at]] = block.latest[at];
            }
        });
    }

    void step(const Side& other, float pull, bool reflects) {
        // A thread keeps to neighbouring blocks, which read the same part of the other side.
        const std::size_t share =
            1 + blocks.size() / (TaskParams::tasks_per_thread * thread_count());
        parallel_blocks(blocks.size(), share, [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i) { // The last ones, of cuts, take longest.
                step_block(blocks[blocks.size() - 1 - i], other.published.data(), pull, reflects,
                           published.data());
            }
        });
    }
};

/// Its blocks have about the same number of terms, so that the threads end together.
Side side_of(std::size_t lines, float sign, const auto& length_of, const auto& line_at) {
    std::vector<std::size_t> starts{0};
    for (std::size_t line = 0, terms = 0; line < lines; ++line) {
        terms += length_of(line);
        const std::size_t count = line + 1 - starts.back();
        if (count == lines_in_block || line + 1 == lines ||
            (terms >= terms_in_block && count % lanes == 0)) {
            starts.push_back(line + 1);
            terms = 0;
        }
    }
    Side side{std::vector<LineBlock>(starts.size() - 1), std::vector<float>(lines + 1)};
    parallel_each(side.blocks.size(), [&](std::size_t i) {
        side.blocks[i] = block_of(starts[i], starts[i + 1], sign, line_at);
    });
    return side;
}

} // namespace

void solve_by_gradients(const LinearProgram& program, LpPoint& point, std::span<const float> scales,
                        int epochs, int iterations, const Stop& stop) {
    constexpr float endless = std::numeric_limits<float>::infinity();
    const Columns matrix(program);
    const float weight = GradientParams::dual_weight;
    const auto column_length = [&](std::size_t i) {
        return matrix.starts[i + 1] - matrix.starts[i];
    };
    const auto row_length = [&](std::size_t i) { return program.rows[i]->terms.size(); };
    Side columns = side_of(program.costs.size(), 1, column_length, [&](std::size_t column) {
        const std::span terms(matrix.terms.begin() + matrix.starts[column],
                              matrix.terms.begin() + matrix.starts[column + 1]);
        float sum = 0;
        for (const Term term : terms) {
            sum += static_cast<float>(std::abs(term.value));
        }
        return LineData{terms,
                        static_cast<float>(program.costs[column]),
                        1 / (weight * scales[column] * sum),
                        0,
                        1,
                        static_cast<float>(point.x[column])};
    });
    Side rows = side_of(program.rows.size(), -1, row_length, [&](std::size_t i) {
        const Row& row = *program.rows[i];
        float sum = 0;
        for (const auto [column, value] : row.terms) {
            sum += static_cast<float>(std::abs(value)) / scales[column];
        }
        return LineData{row.terms,
                        static_cast<float>(row.right_side),
                        sum > 0 ? weight / sum : 0,
                        row.is_equation ? -endless : 0,
                        endless,
                        static_cast<float>(point.y[i])};
    });
    for (int epoch = 0; epoch <= epochs; ++epoch) {
        columns.restart();
        rows.restart();
        for (int i = 0; epoch < epochs && i < iterations && !stop.requested(); ++i) {
            const float pull = 1 / static_cast<float>(i + 2);
            columns.step(rows, pull, true);
            rows.step(columns, pull, false);
        }
    }
    std::copy_n(columns.published.begin(), point.x.size(), point.x.begin());
    std::copy_n(rows.published.begin(), point.y.size(), point.y.begin());
}

} // namespace kdtour::exact
