#include "jobs/batch/sources.hpp"

#include "io/error.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <filesystem>

namespace kdtour::batch {
namespace {

namespace fs = std::filesystem;

class Search {
public:
    Search(std::vector<std::string> globs, const std::string& out_dir)
        : globs_(std::move(globs)), out_dir_(out_dir) {}

    /// `fault` is said of a folder without any such file.
    std::vector<std::string> files_for(const std::vector<std::string>& inputs, const char* fault) {
        std::vector<std::string> files;
        for (const std::string& input : inputs) {
            if (std::error_code ignored; input == "-" || !fs::is_directory(input, ignored)) {
                files.push_back(input);
                continue;
            }
            found_.clear();
            visit(input, "");
            if (found_.empty()) {
                throw InputError(input, 0, fault);
            }
            std::ranges::sort(found_);
            files.insert(files.end(), found_.begin(), found_.end());
        }
        return files;
    }

private:
    [[nodiscard]] bool matches(const std::string& name, const std::string& inner_path) const {
        return std::ranges::any_of(globs_, [&](const std::string& glob) {
            const std::string& text = glob.find('/') == std::string::npos ? name : inner_path;
            return ::fnmatch(glob.c_str(), text.c_str(), FNM_CASEFOLD) == 0;
        });
    }

    /// Links are followed, but not back into a folder that is being searched.
    [[nodiscard]] bool is_excluded(const fs::path& folder) const {
        const auto is_same = [&](const fs::path& other) {
            std::error_code ignored;
            return fs::equivalent(folder, other, ignored);
        };
        return is_same(out_dir_) || std::ranges::any_of(open_, is_same);
    }

    void visit(const fs::path& folder, const std::string& inner_path) {
        open_.push_back(folder);
        std::error_code error;
        for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
            const std::string name = entry.path().filename();
            if (name.starts_with('.')) {
                continue;
            }
            if (std::error_code ignored; entry.is_directory(ignored)) {
                if (!is_excluded(entry.path())) {
                    visit(entry.path(), inner_path + name + "/");
                }
            } else if (matches(name, inner_path + name) &&
                       (entry.is_regular_file(ignored) || !entry.exists(ignored))) {
                found_.push_back(entry.path()); // a broken link becomes a failed job
            }
        }
        if (error && open_.size() > 1) {
            found_.push_back(folder); // it fails as a job, and the others are solved
        } else if (error) {
            throw InputError(folder.native(), 0, "cannot read: " + error.message());
        }
        open_.pop_back();
    }

    std::vector<std::string> globs_;
    fs::path out_dir_;
    std::vector<fs::path> open_;
    std::vector<std::string> found_;
};

} // namespace

std::vector<std::string> find_files(const std::vector<std::string>& inputs,
                                    const std::vector<std::string>& globs,
                                    const std::string& out_dir) {
    if (!globs.empty()) {
        return Search(globs, out_dir).files_for(inputs, "no file in the folder matches --include");
    }
    return Search({"*.tsp", "*.atsp", "*.tsp.gz", "*.atsp.gz"}, out_dir)
        .files_for(inputs, "the folder holds no .tsp or .atsp file; pick others with --include, as "
                           "in --include '*.csv'");
}

std::vector<std::string> find_tour_files(const std::vector<std::string>& inputs,
                                         const std::string& out_dir) {
    return Search({"*.tour", "*.sol", "*.cyc", "*.tour.gz", "*.sol.gz", "*.cyc.gz"}, out_dir)
        .files_for(inputs,
                   "the folder holds no .tour, .sol or .cyc file; name other files one by one");
}

} // namespace kdtour::batch
