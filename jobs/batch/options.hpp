#pragma once

#include "base/stop.hpp"
#include "jobs/folder/layout.hpp"
#include "jobs/folder/stored_command.hpp"

#include <optional>

namespace kdtour::batch {

/// What is asked of a batch as a whole.
struct BatchOptions {
    std::string folder;
    Shard shard;
    Clock::time_point start = Clock::now(); ///< what `total_time` counts from
    std::optional<double> total_time;       ///< seconds, for each shard
    std::optional<std::size_t> memory_limit;
    double checkpoint_every = 60;
    bool overwrite = false;    ///< a job that is redone may leave a longer tour
    bool prune = false;        ///< the folder's other jobs are dropped from its list
    bool continues = false;    ///< every job gets more time, going on from its tour
    bool certificates = false; ///< every job keeps the evidence for its bound
    double lock_wait = 0;      ///< seconds to wait for a folder that another run holds

    std::optional<StoredCommand> command; ///< for the folder to keep
    std::int64_t resumed_continuation =
        0; ///< if it `continues`, the one to go on with; 0 to choose
};

} // namespace kdtour::batch
