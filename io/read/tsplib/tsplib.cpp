#include "io/read/tsplib/header.hpp"

#include "engine/model/cost_summary.hpp"
#include "engine/model/route.hpp"
#include "io/costs.hpp"
#include "io/error.hpp"
#include "io/read/tsplib/edge_section.hpp"
#include "io/read/tsplib/sections.hpp"
#include "io/read/tsplib/weight_section.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <fmt/format.h>

namespace kdtour {
namespace {

enum class Section { none, nodes, display, weights, edges, fixed_edges, depots, ignored };

constexpr auto section_names = std::to_array<Named<Section>>({
    {"NODE_COORD_SECTION", Section::nodes},
    {"DISPLAY_DATA_SECTION", Section::display},
    {"EDGE_WEIGHT_SECTION", Section::weights},
    {"EDGE_DATA_SECTION", Section::edges},
    {"FIXED_EDGES_SECTION", Section::fixed_edges},
    {"DEPOT_SECTION", Section::depots},
    {"TOUR_SECTION", Section::ignored},
});

/// Keywords and sections may come in any order, so the data is judged only at the end.
class TsplibReader {
public:
    TsplibReader(LineReader& lines, const ReadOptions& options)
        : lines_(lines), options_(options), runs_(lines, [this] { return nodes_.plain_parser(); }) {
    }

    /// False at the end of the instance.
    bool read_line() {
        const std::optional<std::string_view> text = lines_.next_filled();
        if (!text) {
            return false;
        }
        KeywordLine line = split_keyword(*text);
        line.key += line.key == "FIXED_EDGES" ? "_SECTION" : ""; // as in TSPLIB's graphs
        if (line.key.empty() || (section_ != Section::none && parse_cost(line.key))) {
            read_data(*text);
            if (section_ == Section::nodes && !nodes_.points.empty()) {
                nodes_.take_runs(runs_, header_);
            }
        } else if (line.key == "EOF") {
            return false;
        } else if (line.is_section()) {
            begin_section(line);
        } else {
            read_keyword(line, *text);
        }
        return true;
    }

    [[nodiscard]] std::optional<InputSize> stated_size() const {
        if (section_ == Section::none || !header_.dimension || !header_.metric ||
            header_.edge_format || has(Section::edges)) {
            return std::nullopt;
        }
        const bool is_matrix = header_.metric == Metric::matrix;
        return reduced_size(*header_.dimension, is_matrix, is_matrix && header_.directed, options_,
                            is_3d(*header_.metric));
    }

    ParsedProblem finish() {
        parsed_.file = lines_.file();
        parsed_.name = header_.name;
        check_nothing_follows();
        if (header_.scale_line != 0 && !header_.is_exact() && !options_.metric) {
            throw InputError(parsed_.file, header_.scale_line,
                             "SCALE changes how distances are rounded, and is not applied here; "
                             "remove it, or measure them unrounded with " +
                                 option("metric"));
        }
        const bool is_graph = has(Section::edges) || header_.seeks_cycle;
        if (is_graph && !has(Section::weights) &&
            (!has(Section::nodes) || header_.metric.value_or(Metric::matrix) == Metric::matrix)) {
            number_cities("a graph");
        } else if (header_.metric == Metric::matrix || (!header_.metric && has(Section::weights))) {
            finish_matrix();
        } else {
            finish_points();
        }
        parsed_.problem.cities = parsed_.ids.size();
        if (is_graph) {
            finish_graph();
        }
        parsed_.problem.fixed_edges =
            fixed_edges_.finish(parsed_.file, parsed_.ids, parsed_.problem.directed);
        return std::move(parsed_);
    }

private:
    [[nodiscard]] bool has(Section section) const {
        return std::ranges::find(seen_, section) != seen_.end();
    }

    [[noreturn]] void fail(const Message& cause) const { lines_.fail(cause); }

    void read_keyword(const KeywordLine& line, std::string_view text) {
        const bool is_known = line.key == "NAME" || line.key == "TYPE" || line.key == "COMMENT" ||
                              line.key == "DIMENSION" || line.key.starts_with("EDGE_");
        if (section_ != Section::none && !is_known && text.find(':') == std::string_view::npos &&
            line.value.find_first_of("0123456789") != std::string_view::npos) {
            read_data(text); // A damaged line of data, which gets its own message.
            return;
        }
        header_.read(line, lines_);
        lines_.count_idle_line();
    }

    void begin_section(const KeywordLine& line) {
        const std::optional<Section> section = value_of(section_names, line.key);
        if (!section) {
            fail(excerpt(line.key) + " belongs to a problem that is not solved here, such as CVRP "
                                     "or SOP; only TSP, ATSP and HCP are");
        }
        if (has(*section)) {
            fail(line.key + " appears twice");
        }
        seen_.push_back(section_ = *section);
        if (std::string_view rest = line.value; parse_real(take_word(rest))) {
            read_data(line.value);
        }
    }

    void read_data(std::string_view text) {
        switch (section_) {
        case Section::nodes:
            return nodes_.read(text, lines_, header_);
        case Section::display:
            return display_.read(text, lines_, header_);
        case Section::weights:
            return weights_.read(text, lines_, header_);
        case Section::edges:
            return edges_.read(text, lines_, header_);
        case Section::fixed_edges:
            return fixed_edges_.read(text, lines_);
        case Section::depots:
            return read_depots(text);
        case Section::none:
            if (std::string_view rest = text;
                parse_real(take_word(rest)) && parse_real(take_word(rest))) {
                fail("numbers come before NODE_COORD_SECTION or EDGE_WEIGHT_SECTION");
            }
            [[fallthrough]];
        case Section::ignored:
            lines_.count_idle_line();
        }
    }

    /// A round trip passes through a lone depot like any other city.
    void read_depots(std::string_view text) {
        for (auto word = take_word(text); parse_real(word); word = take_word(text)) {
            if (word != "-1" && ++depots_ > 1) {
                fail("several depots are not solved here, only TSP and ATSP");
            }
        }
        lines_.count_idle_line();
    }

    /// Reading to the very end also verifies the checksum of a gzipped file.
    void check_nothing_follows() {
        while (const std::optional<std::string_view> text = lines_.next_filled()) {
            if (split_keyword(*text).is_section()) {
                fail("a section follows EOF; a TSPLIB file holds one instance");
            }
            lines_.count_idle_line();
        }
    }

    void finish_points() {
        if (!has(Section::nodes)) {
            fail("the file ends without a NODE_COORD_SECTION");
        }
        if (has(Section::weights)) {
            fail("there is an EDGE_WEIGHT_SECTION, but EDGE_WEIGHT_TYPE is not EXPLICIT");
        }
        nodes_.finish(lines_.file(), header_);
        if (nodes_.points.empty()) {
            fail("there are no cities");
        }
        if (!header_.metric && !options_.metric) {
            throw InputError(lines_.file(), 0,
                             "EDGE_WEIGHT_TYPE is missing; add it, or choose with " +
                                 option("metric"));
        }
        parsed_.problem.metric = header_.metric.value_or(Metric::euc_2d);
        const bool is_3d = kdtour::is_3d(parsed_.problem.metric);
        if (header_.metric && is_3d == nodes_.z.empty()) {
            throw InputError(lines_.file(), nodes_.last_line(),
                             fmt::format("EDGE_WEIGHT_TYPE takes {} coordinates, but the cities "
                                         "have {}",
                                         is_3d ? 3 : 2, is_3d ? 2 : 3));
        }
        if (parsed_.problem.metric == Metric::geo && options_.metric == Distance::great_circle) {
            for (Point& point : nodes_.points) {
                point = {decimal_degrees(point.x), decimal_degrees(point.y)};
            }
        }
        if (header_.is_exact()) {
            parsed_.problem.distance = Distance::euclidean;
        }
        parsed_.origin = options_.metric ? "" : header_.metric_name.value_or("");
        parsed_.file_order = std::move(nodes_.file_order);
        parsed_.ids = std::move(nodes_.ids);
        parsed_.problem.points = std::move(nodes_.points);
        parsed_.problem.z = std::move(nodes_.z);
    }

    void finish_matrix() {
        if (!has(Section::weights)) {
            fail("the file ends without an EDGE_WEIGHT_SECTION");
        }
        check_dimension("a matrix");
        parsed_.problem.metric = Metric::matrix;
        parsed_.problem.costs = std::move(weights_).finish(parsed_.file, header_);
        mirror_empty_half(parsed_, options_);
        parsed_.problem.directed = !symmetrise(parsed_.problem.costs, 0);
        if (parsed_.problem.directed && !header_.directed) {
            parsed_.warn(0, "the matrix is not symmetric, so it is solved as TYPE: ATSP");
        }
        parsed_.problem.directed = parsed_.problem.directed || header_.directed;
        number_cities("a matrix");
    }

    void finish_graph() {
        if (!has(Section::edges)) {
            fail("the file ends without an EDGE_DATA_SECTION");
        }
        parsed_.problem.directed = parsed_.problem.directed || header_.directed;
        edges_.finish(parsed_, header_, options_);
    }

    void check_dimension(std::string_view what) const {
        if (!header_.dimension) {
            throw InputError(lines_.file(), 0, std::string(what) + " needs a DIMENSION");
        }
    }

    /// For cities whose costs follow from no coordinates.
    void number_cities(std::string_view what) {
        check_dimension(what);
        parsed_.ids = CityIds(static_cast<City>(header_.dimension.value_or(0)));
        if (NodeSection& places = display_.points.empty() ? nodes_ : display_;
            !places.points.empty()) {
            places.finish(parsed_.file, header_);
            parsed_.ids = std::move(places.ids);
            parsed_.display = std::move(places.points);
        }
    }

    LineReader& lines_;
    const ReadOptions& options_;
    PointRuns runs_;
    TsplibHeader header_;
    Section section_ = Section::none;
    std::vector<Section> seen_;
    NodeSection nodes_;
    NodeSection display_;
    WeightSection weights_;
    EdgeSection edges_;
    FixedEdgeSection fixed_edges_;
    std::int64_t depots_ = 0;
    ParsedProblem parsed_;
};

} // namespace

ParsedProblem read_tsplib(LineReader& lines, const ReadOptions& options) {
    TsplibReader reader(lines, options);
    while (reader.read_line()) {
    }
    return reader.finish();
}

InputSize peek_tsplib(LineReader& lines, const ReadOptions& options) {
    TsplibReader reader(lines, options);
    while (reader.read_line()) {
        if (const std::optional<InputSize> size = reader.stated_size()) {
            return *size;
        }
    }
    return reduced_size(reader.finish().problem, options);
}

} // namespace kdtour
