#include "jobs/folder/stored_command.hpp"

#include "io/error.hpp"
#include "io/system/descriptor.hpp"
#include "io/text/json.hpp"
#include "jobs/folder/digest.hpp"
#include "jobs/folder/layout.hpp"
#include "jobs/stored_json.hpp"

#include <fcntl.h>
#include <nlohmann/json.hpp>
#include <unistd.h>

#include <sstream>

// The words follow the header as they are, each before a zero byte, since the name of a file need
// not be the UTF-8 that JSON demands.

namespace kdtour::batch {

std::string command_bytes(const StoredCommand& command) {
    std::string words = command.working_folder + '\0' + command.seen_from_results + '\0';
    for (const auto& [name, value] : command.arguments) {
        words.append(name).append(1, '\0').append(value).append(1, '\0');
    }
    return json_text({{"kdtour_command", folder_format},
                      {"continuation", command.continuation},
                      {"words", digest_text(digest(words))}}) +
           '\n' + words;
}

std::optional<StoredCommand> read_command(const std::string& folder) {
    const std::string path = path_in(folder, command_name);
    if (::access(path.c_str(), F_OK) != 0) {
        return std::nullopt;
    }
    const std::string bytes = Descriptor(path, O_RDONLY).read_all();
    const std::string header = bytes.substr(0, bytes.find('\n'));
    std::istringstream words(bytes.substr(std::min(header.size() + 1, bytes.size())));
    StoredCommand command;
    const std::optional<bool> is_whole = read_json(header, [&](StoredJson object) {
        if (object["kdtour_command"].as<int>() != folder_format) {
            throw InputError(path, 0, "this command needs a later version of kdtour");
        }
        object.read("continuation", command.continuation);
        return digest_in(object, "words") == digest(words.str());
    });
    if (is_whole != true) {
        throw InputError(path, 0, "damaged; type the batch command again");
    }
    std::getline(words, command.working_folder, '\0');
    std::getline(words, command.seen_from_results, '\0');
    for (std::string name, value;
         std::getline(words, name, '\0') && std::getline(words, value, '\0');) {
        command.arguments.push_back({name, value});
    }
    return command;
}

} // namespace kdtour::batch
