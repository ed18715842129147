#pragma once

#include "cli/command.hpp"
#include "jobs/batch/options.hpp"
#include "jobs/batch/sources.hpp"

// What the commands batch and resume share.

namespace kdtour::cli {

struct BatchRequest {
    std::vector<std::string> inputs;
    std::vector<std::string> manifests;
    std::vector<std::string> globs;
    batch::SourceSettings asked;
    batch::BatchOptions options;
    int threads = 1;
    bool dry_run = false;
    bool json = false;
    bool quiet = false;
};

/// The arguments of `kdtour batch`, which fill `request` in.
[[nodiscard]] std::vector<Argument> batch_arguments(BatchRequest& request);

/// Makes `argument` add each value that it is given to `noted`, under its first name.
void note_values(Argument& argument, std::vector<batch::StoredCommand::Argument>& noted);

/// Returns the exit status.
[[nodiscard]] int run_request(const BatchRequest& request);

} // namespace kdtour::cli
