#include "jobs/import/times.hpp"

#include "io/error.hpp"
#include "io/source/rows.hpp"
#include "io/text/text.hpp"
#include "jobs/batch/manifest_values.hpp"
#include "jobs/values.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

namespace kdtour::batch {
namespace {

namespace fs = std::filesystem;

/// The tours by every way to name them.
std::map<std::string, std::set<std::string>> by_path_ends(std::span<const std::string> tours) {
    std::map<std::string, std::set<std::string>> named;
    for (const std::string& tour : tours) {
        const fs::path whole = fs::absolute(tour).lexically_normal();
        fs::path end;
        for (auto part = whole.end(); part != whole.begin();) {
            end = end.empty() ? *--part : *--part / end;
            named[end].insert(tour);
            named[fs::path(end).replace_extension()].insert(tour);
        }
    }
    return named;
}

class TimesTable {
public:
    TimesTable(const std::string& file, const Stop& stop, std::vector<std::string>& warnings)
        : bytes_(file, stop), lines_(bytes_), warnings_(warnings) {}

    std::map<std::string, RunTimes> read(std::span<const std::string> tours) {
        read_header();
        const auto named = by_path_ends(tours);
        std::map<std::string, RunTimes> times;
        while (rows_.next()) {
            if (rows_.text().starts_with('#')) {
                continue;
            }
            const std::string_view name = cell("file");
            const auto found = named.find(fs::path(name).lexically_normal());
            if (found == named.end()) {
                warn(excerpt(name) + " is none of the tours");
            } else if (found->second.size() > 1) {
                rows_.fail(excerpt(name) + " fits several tours; give more of its path");
            } else if (!times.emplace(*found->second.begin(), read_row()).second) {
                rows_.fail(excerpt(name) + " has a row already");
            }
        }
        return times;
    }

private:
    void read_header() {
        while (rows_.next() && rows_.line() < head_.line) {
        }
        std::ranges::transform(rows_.cells(), std::back_inserter(columns_), lower_case);
        if (std::ranges::count(columns_, "file") != 1 ||
            std::ranges::count(columns_, "seconds") != 1) {
            throw InputError(lines_.file(), head_.line,
                             "a table of times needs the columns 'file' and 'seconds', once each");
        }
    }

    RunTimes read_row() {
        if (rows_.cells().size() > columns_.size()) {
            rows_.fail("the row has more cells than the header");
        }
        const RunTimes times{seconds_in("seconds"), seconds_in("seconds_to_best"),
                             seconds_in("cpu_seconds")};
        if (times.seconds_to_best > times.seconds) {
            rows_.fail("seconds_to_best cannot be more than seconds");
        }
        return times;
    }

    /// Empty if there is no such column.
    std::string_view cell(std::string_view column) {
        return rows_.cell(std::ranges::find(columns_, column) - columns_.begin());
    }

    std::optional<double> seconds_in(const std::string& column) {
        if (cell(column).empty()) {
            return std::nullopt;
        }
        const TypedValue value = typed_value("time-limit", cell(column), head_.separator);
        if (value.is_guess && value.text != cell(column)) {
            warn(excerpt(cell(column)) + " is read as " + excerpt(value.text));
        }
        try {
            return seconds_value(value.text);
        } catch (const UsageError& error) {
            rows_.fail(column + ": " + error.what());
        }
    }

    void warn(const std::string& text) {
        warnings_.push_back(located(lines_.file(), rows_.line(), text));
    }

    ByteReader bytes_;
    LineReader lines_;
    ManifestHead head_ = head_of(lines_);
    RowReader rows_{lines_, head_.separator};
    std::vector<std::string> columns_;
    std::vector<std::string>& warnings_;
};

} // namespace

std::map<std::string, RunTimes> read_times(const std::string& file,
                                           std::span<const std::string> tours, const Stop& stop,
                                           std::vector<std::string>& warnings) {
    return TimesTable(file, stop, warnings).read(tours);
}

} // namespace kdtour::batch
