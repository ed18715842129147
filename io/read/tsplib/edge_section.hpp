#pragma once

#include "io/arc_list.hpp"
#include "io/read/tsplib/header.hpp"

#include <unordered_map>

namespace kdtour {

/// EDGE_DATA_SECTION, which says which connections exist.
class EdgeSection {
public:
    void read(std::string_view line, LineReader& lines, const TsplibHeader& header);

    /// Makes the problem that graph. An edge costs what its own line says, as in LKH's files; or
    /// else what the problem's points or matrix say; or else 1. The problem must have its ids.
    void finish(ParsedProblem& parsed, const TsplibHeader& header, const ReadOptions& options);

private:
    void read_edges(std::string_view line, LineReader& lines);
    void read_adjacency(std::string_view line, LineReader& lines);
    void add(std::int64_t from, std::int64_t to, double cost, const LineReader& lines);

    ArcList arcs_; ///< between places in `ids_`, with NaN for a cost that is not given
    std::vector<std::int64_t> ids_;
    std::unordered_map<std::int64_t, City> places_;
    std::optional<std::int64_t> from_; ///< the city whose edges are being read
    std::optional<bool> has_costs_;
    std::optional<EdgeFormat> format_;
};

} // namespace kdtour
