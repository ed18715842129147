#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace kdtour::batch {

/// A batch command, as a folder keeps it for `kdtour resume`.
struct StoredCommand {
    struct Argument {
        std::string name; ///< as the help gives it, such as "INPUT" or "--time-limit"
        std::string value;
    };

    std::string working_folder;           ///< absolute
    std::string seen_from_results;        ///< the same, for when both have moved
    std::vector<Argument> arguments = {}; ///< none if it read a pipe that was not kept
    std::int64_t continuation = 0;        ///< as in `ResumeInfo`
};

/// The content of its file.
[[nodiscard]] std::string command_bytes(const StoredCommand& command);

/// Nothing if the folder holds none. Throws `InputError` if it is damaged or of a later format.
[[nodiscard]] std::optional<StoredCommand> read_command(const std::string& folder);

} // namespace kdtour::batch
