#pragma once

#include "engine/model/length.hpp"
#include "engine/model/reduction.hpp"
#include "io/ids.hpp"
#include "io/read_options.hpp"

namespace kdtour {

/// A table's own text, as UTF-8.
struct TableRows {
    std::string header; ///< empty if there is none
    TextList rows;      ///< one for each city
    char separator = ',';
    std::size_t width = 0; ///< a row of another width has names with spaces in them
};

/// Where a table of points has what, by which its rows are known again. Columns count from 0.
struct PointColumns {
    std::vector<std::size_t> coordinates; ///< latitude first on the globe
    bool on_globe = false;
    std::optional<std::size_t> id;
    std::optional<std::size_t> label;
};

/// What a file says of a problem and its cities, besides what the search needs.
struct FileDetails {
    std::string file;                  ///< as given
    std::string name;                  ///< its own, or else the file's
    std::optional<std::int64_t> index; ///< from 1, in a file of many instances

    CityIds ids;
    TextList labels;              ///< the cities' names, if the file gives any
    TableRows table;              ///< only with `ReadOptions::keep_rows`
    PointColumns columns;         ///< without coordinates unless the file is a table of points
    std::vector<City> file_order; ///< the cities as the file lists them, if not in their order

    std::string crs;            ///< the reference system that GeoJSON names, unless that is WGS 84
    std::vector<Point> display; ///< where to draw the cities of a matrix, if the file says
    std::vector<Message> warnings; ///< each names the file

    /// Valid for as long as this object stays where it is.
    [[nodiscard]] CityId id_of() const {
        return [this](City city) { return ids[city]; };
    }
};

/// A problem that has been read from a file and reduced for the search.
struct LoadedProblem : FileDetails {
    Reduction reduction;
    std::uint64_t fingerprint = 0; ///< of the costs, constraints and ids, however they were saved
    std::optional<Length> best_known;
    std::string read_as; ///< such as "5 cities, columns x and y, plane distance"

    [[nodiscard]] City cities() const { return reduction.cities; }
};

} // namespace kdtour
