#include "io/error.hpp"
#include "io/read/table/sample.hpp"
#include "io/source/rows.hpp"
#include "io/text/text.hpp"
#include "jobs/batch/arguments.hpp"
#include "jobs/batch/manifest_values.hpp"
#include "jobs/batch/sources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

namespace kdtour::batch {

ManifestHead head_of(LineReader& lines) {
    const std::deque<std::string>& sample = lines.sample();
    const std::optional<char> stated = stated_separator(sample.empty() ? "" : sample[0]);
    std::optional<ManifestHead> remarked;
    for (std::size_t i = stated ? 1 : 0; i < sample.size(); ++i) {
        const std::string& line = sample[i];
        const std::size_t mark = line.find_first_of(",;\t");
        const ManifestHead head{static_cast<std::int64_t>(i) + 1,
                                stated.value_or(mark == std::string::npos ? ',' : line[mark])};
        RowSplitter splitter(head.separator);
        if (splitter.feed(line) == RowSplitter::State::whole && splitter.cells().empty()) {
            continue;
        }
        const bool names_file = std::ranges::count(splitter.cells(), "file", lower_case) > 0;
        if (!line.starts_with('#') && !line.starts_with("\"#")) {
            return names_file ? head : remarked.value_or(head);
        }
        remarked = names_file ? head : remarked;
    }
    return remarked.value_or(ManifestHead{});
}

namespace {

namespace fs = std::filesystem;

class Manifest {
public:
    Manifest(const std::string& file, const SourceSettings& defaults, const Stop& stop,
             std::vector<std::string>& warnings)
        : bytes_(file, stop), lines_(bytes_), defaults_(defaults), warnings_(warnings),
          folder_(fs::is_regular_file(file) ? fs::path(file).parent_path() : "") {}

    std::vector<Source> read() {
        std::vector<Source> sources;
        while (rows_.next()) {
            if (rows_.line() != head_.line && is_remark_row()) {
                lines_.count_idle_line();
            } else if (columns_.empty()) {
                read_header();
            } else {
                sources.push_back(read_row(rows_.cells()));
            }
        }
        if (sources.empty()) {
            throw InputError(lines_.file(), 0, "the manifest lists no files");
        }
        return sources;
    }

private:
    /// In a first column of remarks, a '#' makes no remark of a row that names a file.
    bool is_remark_row() {
        const auto file = std::ranges::find(columns_, "file") - columns_.begin();
        return rows_.line() < head_.line || (rows_.text().starts_with('#') &&
                                             !(begins_with_remarks_ && !rows_.cell(file).empty()));
    }

    void read_header() {
        begins_with_remarks_ = rows_.cell(0).starts_with('#');
        for (const std::string_view cell : rows_.cells()) {
            std::string name = lower_case(cell);
            if (const Setting* setting = find_setting(cell)) {
                name = setting->name;
            } else if (name.starts_with('#')) {
                name.clear();
            } else if (name != "file" && name != "seeds" && !name.empty()) {
                rows_.fail("the column " + excerpt(cell) +
                           " is not 'file', 'seeds' or an option's name; a name that starts "
                           "with # marks a column of remarks");
            }
            if (!name.empty() && std::ranges::find(columns_, name) != columns_.end()) {
                rows_.fail("the column " + excerpt(cell) + " is there twice");
            }
            columns_.push_back(std::move(name));
        }
        if (std::ranges::find(columns_, "file") == columns_.end()) {
            rows_.fail("a manifest needs a column named 'file'");
        }
    }

    Source read_row(const std::vector<std::string_view>& cells) {
        std::string file;
        OptionValues values;
        for (std::size_t i = 0; i < cells.size(); ++i) {
            if (cells[i].empty()) {
                continue;
            }
            if (i >= columns_.size()) {
                rows_.fail("the row has more cells than the header; put a value that holds a "
                           "separator in quotes");
            }
            if (columns_[i] == "file") {
                file = folder_ / cells[i];
            } else if (!columns_[i].empty()) {
                values[columns_[i]] = plain_value(columns_[i], cells[i]);
            }
        }
        if (file.empty()) {
            rows_.fail("the row names no file");
        }
        std::shared_ptr<const SourceSettings>& asked = recipes_[values];
        try {
            asked = asked ? asked : std::make_shared<SourceSettings>(recipe_for(values));
        } catch (const UsageError& error) {
            rows_.fail(error.what());
        }
        return {std::move(file), asked};
    }

    /// The cell as it would be typed on the command line.
    std::string plain_value(const std::string& column, std::string_view cell) {
        if (column == "initial-tour") {
            return folder_ / cell;
        }
        TypedValue value = typed_value(column, cell, head_.separator);
        if (value.is_guess && guessed_columns_.insert(column).second) {
            warnings_.push_back(
                located(lines_.file(), rows_.line(),
                        fmt::format("the {} {} is read as {}; if that is wrong, write it without a "
                                    "thousands mark, and with more or fewer than three decimals",
                                    column, excerpt(cell), excerpt(value.text))));
        }
        return std::move(value.text);
    }

    [[nodiscard]] SourceSettings recipe_for(const OptionValues& values) const {
        if (values.contains("seed") && values.contains("seeds")) {
            throw UsageError("give a seed or seeds, not both");
        }
        SourceSettings asked = defaults_;
        for (const auto& [name, value] : values) {
            if (name == "seeds") {
                asked.seeds = seeds_value(value);
                continue;
            }
            if (name == "initial-tour") {
                asked.settings.initial_tours.clear();
            }
            set_option(asked.settings, name, value);
            if (name == "seed") {
                asked.seeds = {asked.settings.search.seed};
            } else {
                asked.row += fmt::format("{}={}\n", name, value);
            }
        }
        check_settings(asked.settings);
        return asked;
    }

    ByteReader bytes_;
    LineReader lines_;
    ManifestHead head_ = head_of(lines_);
    RowReader rows_{lines_, head_.separator};
    const SourceSettings& defaults_;
    std::vector<std::string>& warnings_;
    std::set<std::string> guessed_columns_;
    bool begins_with_remarks_ = false;
    fs::path folder_;                  ///< what relative paths start from
    std::vector<std::string> columns_; ///< empty for one that is ignored
    std::map<OptionValues, std::shared_ptr<const SourceSettings>> recipes_;
};

} // namespace

std::vector<Source> read_manifest(const std::string& file, const SourceSettings& defaults,
                                  const Stop& stop, std::vector<std::string>& warnings) {
    return Manifest(file, defaults, stop, warnings).read();
}

} // namespace kdtour::batch
