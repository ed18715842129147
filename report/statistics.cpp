#include "report/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace kdtour::report {
namespace {

constexpr std::size_t most_exact_ranks = 50;

/// The ranks of differences that are sorted by size.
std::vector<double> mean_ranks(std::span<const double> sorted) {
    std::vector<double> ranks;
    while (ranks.size() < sorted.size()) {
        const std::size_t first = ranks.size();
        std::size_t end = first + 1;
        while (end < sorted.size() && std::abs(sorted[end]) == std::abs(sorted[first])) {
            ++end;
        }
        ranks.resize(end, static_cast<double>(first + 1 + end) / 2);
    }
    return ranks;
}

/// The chance that ranks, each taken on the toss of a coin, sum to at most `limit`. It counts in
/// halves, since mean ranks are multiples of one.
double exact_tail(std::span<const double> ranks, double limit) {
    std::vector<double> chance_of_sum(static_cast<std::size_t>(2 * limit) + 1);
    chance_of_sum[0] = 1;
    for (const double rank : ranks) {
        const auto step = static_cast<std::size_t>(2 * rank);
        for (std::size_t sum = chance_of_sum.size(); sum-- > 0;) {
            chance_of_sum[sum] =
                (chance_of_sum[sum] + (sum >= step ? chance_of_sum[sum - step] : 0)) / 2;
        }
    }
    return std::accumulate(chance_of_sum.begin(), chance_of_sum.end(), 0.0);
}

/// The same by a normal distribution of that sum's mean and variance.
double normal_tail(std::span<const double> ranks, double limit) {
    const double middle = std::accumulate(ranks.begin(), ranks.end(), 0.0) / 2;
    const double variance = std::inner_product(ranks.begin(), ranks.end(), ranks.begin(), 0.0) / 4;
    return std::erfc((middle - limit) / std::sqrt(2 * variance)) / 2;
}

} // namespace

std::optional<double> mean(std::span<const double> values) {
    if (values.empty()) {
        return std::nullopt;
    }
    const long double sum = std::accumulate(values.begin(), values.end(), 0.0L);
    return static_cast<double>(sum / values.size());
}

std::optional<double> median(std::vector<double> values) {
    if (values.empty()) {
        return std::nullopt;
    }
    std::ranges::sort(values);
    return std::midpoint(values[(values.size() - 1) / 2], values[values.size() / 2]);
}

std::optional<double> sample_deviation(std::span<const double> values) {
    if (values.size() < 2) {
        return std::nullopt;
    }
    const double middle = mean(values).value_or(0);
    double squares = 0;
    for (const double value : values) {
        squares += (value - middle) * (value - middle);
    }
    return std::sqrt(squares / static_cast<double>(values.size() - 1));
}

std::optional<SignedRankTest> signed_rank_test(std::vector<double> differences) {
    std::erase(differences, 0.0);
    if (differences.empty()) {
        return std::nullopt;
    }
    std::ranges::sort(differences, {}, [](double difference) { return std::abs(difference); });
    const std::vector<double> ranks = mean_ranks(differences);
    double above = 0;
    double below = 0;
    for (std::size_t i = 0; i < ranks.size(); ++i) {
        (differences[i] > 0 ? above : below) += ranks[i];
    }
    const double statistic = std::min(above, below);
    const bool is_exact = ranks.size() <= most_exact_ranks;
    const double tail = is_exact ? exact_tail(ranks, statistic) : normal_tail(ranks, statistic);
    return SignedRankTest{statistic, std::min(1.0, 2 * tail), is_exact};
}

} // namespace kdtour::report
