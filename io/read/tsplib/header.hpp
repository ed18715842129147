#pragma once

#include "base/named.hpp"
#include "io/parsed_problem.hpp"
#include "io/source/lines.hpp"
#include "spatial/space.hpp"

namespace kdtour {

inline constexpr auto tsplib_metric_names = std::to_array<Named<Metric>>({
    {"EUC_2D", Metric::euc_2d},
    {"CEIL_2D", Metric::ceil_2d},
    {"ATT", Metric::att},
    {"MAN_2D", Metric::man_2d},
    {"MAX_2D", Metric::max_2d},
    {"EUC_3D", Metric::euc_3d},
    {"MAN_3D", Metric::man_3d},
    {"MAX_3D", Metric::max_3d},
    {"GEO", Metric::geo},
    {"GEOM", Metric::geom},
    {"EXPLICIT", Metric::matrix},
});

/// A line such as "DIMENSION : 8" or "node_coord_section:".
struct KeywordLine {
    std::string key; ///< in capitals; empty if the line does not begin with a word
    std::string_view value;

    [[nodiscard]] bool is_section() const { return key.ends_with("_SECTION"); }
};

[[nodiscard]] KeywordLine split_keyword(std::string_view line);

/// Which entries of a matrix a file lists, row by row. The layouts by column are their mirrors.
struct MatrixLayout {
    bool below = true;
    bool diagonal = true;
    bool above = true;

    friend bool operator==(const MatrixLayout&, const MatrixLayout&) = default;
};

/// How EDGE_DATA_SECTION lists a graph: edge by edge, or each city with its neighbours.
enum class EdgeFormat { edges, adjacency };

/// What the keywords of a TSPLIB instance say.
struct TsplibHeader {
    std::string name;
    bool directed = false;
    bool seeks_cycle = false; ///< of TYPE HCP
    std::optional<std::int64_t> dimension;
    std::optional<Metric> metric;
    std::optional<std::string> metric_name;
    std::optional<MatrixLayout> layout;
    std::optional<EdgeFormat> edge_format;
    std::int64_t scale_line = 0; ///< of LKH's SCALE, unless that is 1

    /// LKH's EXACT_2D and EXACT_3D are not rounded.
    [[nodiscard]] bool is_exact() const { return metric_name && metric_name->starts_with("EXACT"); }

    /// Takes in one keyword. Refuses a value that is unknown, past a limit or contradictory.
    void read(const KeywordLine& line, const LineReader& lines);

    void check_matrix_size(const std::string& file, std::int64_t line) const;
};

/// Whether the text shows any of the keywords that only TSPLIB files have.
[[nodiscard]] bool looks_like_tsplib(LineReader& lines);

/// Reads a TSP, ATSP or HCP instance. Its cities are in the order of their ids.
[[nodiscard]] ParsedProblem read_tsplib(LineReader& lines, const ReadOptions& options);

/// Reads up to the first section, or further if the size is not known by then.
[[nodiscard]] InputSize peek_tsplib(LineReader& lines, const ReadOptions& options);

} // namespace kdtour
