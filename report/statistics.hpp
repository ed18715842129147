#pragma once

#include <optional>
#include <span>
#include <vector>

namespace kdtour::report {

// These give nothing for too few values.
[[nodiscard]] std::optional<double> mean(std::span<const double> values);
[[nodiscard]] std::optional<double> median(std::vector<double> values);
[[nodiscard]] std::optional<double> sample_deviation(std::span<const double> values);

/// Wilcoxon's test of whether paired differences lie symmetrically about zero.
struct SignedRankTest {
    double statistic = 0; ///< the lesser of the two sums of ranks
    double p_value = 1;   ///< two-sided
    bool is_exact = true; ///< or else by the normal approximation, corrected for ties
};

/// Zeros are left out, and differences of equal size share their mean rank. It is exact for up to
/// 50 differences. Nothing if all are zero.
[[nodiscard]] std::optional<SignedRankTest> signed_rank_test(std::vector<double> differences);

} // namespace kdtour::report
