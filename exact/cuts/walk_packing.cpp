// An LP packs as much of the closed walks as it can under the weights of the edges. If that is less
// than one walk in all, its dual values are the lengths that show it. The walks are too many to
// list, so local search finds one whenever the dual values make some walk shorter than 1.
//
// These LPs are tiny and come by the thousand, so a dense simplex method of our own solves them.

#include "exact/cuts/walk_packing.hpp"

#include "base/dispatch.hpp"
#include "exact/cuts/short_walks.hpp"
#include "exact/model/params.hpp"

#include <cmath>

namespace kdtour::exact {
namespace {

constexpr double tolerance = 1e-7;
constexpr std::size_t vector_width = 8;

/// The inverse of the basis, by columns. A last row holds the dual values, and a last column the
/// values of the basic variables.
class Tableau {
public:
    explicit Tableau(std::span<const double> weights)
        : edges_(weights.size()), height_((edges_ / vector_width + 1) * vector_width),
          entries_((edges_ + 1) * height_), entering_(height_) {
        for (std::size_t edge = 0; edge < edges_; ++edge) {
            column(edge)[edge] = 1;
            column(edges_)[edge] = weights[edge];
        }
    }

    [[nodiscard]] double packed() const { return length(edges_); }
    [[nodiscard]] double length(std::size_t edge) const {
        return entries_[edge * height_ + edges_];
    }

    /// Takes a variable into the basis. Says whether any could leave.
    KDTOUR_VECTOR_KERNEL
    bool pivot(std::span<const float> uses, double worth) {
        std::ranges::fill(entering_, 0);
        entering_[edges_] = -worth;
        for (std::size_t edge = 0; edge < edges_; ++edge) {
            if (uses[edge] != 0) {
                add(uses[edge], column(edge), entering_);
            }
        }
        const std::span values = column(edges_);
        std::size_t leaving = edges_;
        for (std::size_t row = 0; row < edges_; ++row) {
            if (entering_[row] > tolerance &&
                (leaving == edges_ ||
                 values[row] * entering_[leaving] < values[leaving] * entering_[row])) {
                leaving = row;
            }
        }
        if (leaving == edges_) {
            return false;
        }
        const double inverse = 1 / entering_[leaving];
        entering_[leaving] -= 1;
        for (std::size_t i = 0; i <= edges_; ++i) {
            if (column(i)[leaving] != 0) {
                add(-column(i)[leaving] * inverse, entering_, column(i));
            }
        }
        return true;
    }

private:
    [[nodiscard]] std::span<double> column(std::size_t i) {
        return {&entries_[i * height_], height_};
    }

    static void add(double times, std::span<const double> from, std::span<double> to) {
        const double* __restrict source = from.data();
        double* __restrict target = to.data();
        for (std::size_t i = 0; i < to.size(); i += vector_width) {
            for (std::size_t lane = 0; lane < vector_width; ++lane) {
                target[i + lane] += times * source[i + lane];
            }
        }
    }

    std::size_t edges_;
    std::size_t height_; ///< of a column, which is padded to whole vectors
    std::vector<double> entries_;
    std::vector<double> entering_;
};

} // namespace

std::vector<double> separating_lengths(const Support& chunk, std::uint64_t seed) {
    constexpr double unit = 1 << 20;
    constexpr int rounding = 4 * largest_chunk;
    const std::size_t edges = chunk.weights.size();
    Random random(seed);
    std::vector<double> lengths = chunk.weights;
    for (double& weight : lengths) { // Without ties the simplex method does not cycle.
        weight += 1e-5 * (1 + random.unit());
    }
    Tableau tableau(lengths);
    WalkSearch search(chunk.graph, seed);
    std::vector<int> whole(edges);
    const double enough = 1 - LocalCutParams::least_shortfall - chunk.noise / 10;
    for (std::size_t pivots = 0; pivots < LocalCutParams::pivots_per_edge * edges; ++pivots) {
        if (tableau.packed() >= enough) {
            break;
        }
        for (std::size_t edge = 0; edge < edges; ++edge) {
            lengths[edge] = tableau.length(edge);
            whole[edge] = 1 + static_cast<int>(unit * std::clamp(lengths[edge], 0.0, 1.0));
        }
        std::vector<float> uses;
        const auto lowest = std::ranges::min_element(lengths);
        const bool is_slack = *lowest < -tolerance;
        if (is_slack) {
            uses.resize(edges);
            uses[lowest - lengths.begin()] = 1;
        } else if (uses = search.shorter_than(unit - rounding, whole); uses.empty()) {
            return lengths;
        }
        if (!tableau.pivot(uses, is_slack ? 0 : 1)) {
            break;
        }
    }
    return {};
}

} // namespace kdtour::exact
