#pragma once

#include "jobs/batch/batch.hpp"

namespace kdtour::batch {

/// Another solver's tours, which are to become a result folder.
struct ImportRequest {
    std::vector<std::string> tours;     ///< files, or folders to search
    std::vector<std::string> instances; ///< likewise
    std::vector<std::string> globs;     ///< for the folders of instances
    std::string times;                  ///< a CSV file; empty for none
    std::string solver = "imported";    ///< becomes the records' method
    Settings settings;                  ///< how to read the instances, and their best known length
    std::string folder;
};

struct Imported {
    std::vector<JobResult> results;  ///< by job; one whose tour is invalid has failed
    std::vector<std::string> errors; ///< about the tours of no instance
    std::vector<std::string> warnings;
};

/// Verifies and measures each tour, and saves it as a job's result. Throws `InputError` if the
/// table of times cannot be used or the folder holds a batch's results, and what a writer throws.
[[nodiscard]] Imported import_tours(const ImportRequest& request, const Stop& stop);

} // namespace kdtour::batch
