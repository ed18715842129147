#include "cli/console.hpp"
#include "cli/help.hpp"
#include "cli/parse.hpp"
#include "cli/process.hpp"
#include "cli/threads.hpp"
#include "io/error.hpp"
#include "io/text/text.hpp"

#include <algorithm>
#include <new>

namespace kdtour::cli {
namespace {

constexpr int exit_signal_base = 128;

bool is_help(const std::string& word) {
    return word == "--help" || word == "-h";
}

/// Sets `help` to the command that explains a usage error.
int dispatch(std::span<const std::string> words, std::string& help) {
    const std::vector<Command> commands = all_commands();
    if (words.empty()) {
        print_progress(program_help(commands));
        return exit_usage;
    }
    if (words[0] == "--version" || words[0] == "-V") {
        print("kdtour " + std::string(version()) + "\n");
        return exit_done;
    }
    const bool help_first = is_help(words[0]) || words[0] == "help";
    if (help_first && words.size() == 1) {
        print(program_help(commands));
        return exit_done;
    }
    const std::string& name = words[help_first ? 1 : 0];
    const auto command = std::ranges::find(commands, name, &Command::name);
    if (command == commands.end()) {
        throw UsageError("there is no command " + excerpt(name));
    }
    if (help_first || std::any_of(words.begin(), std::ranges::find(words, "--"), is_help)) {
        print(command_help(*command));
        return exit_done;
    }
    help = "kdtour " + name + " --help";
    parse_arguments(*command, words.subspan(1));
    return command->run();
}

int run(std::span<char*> arguments) {
    std::string help = "kdtour --help";
    int status = exit_failed;
    try {
        handle_signals();
        keep_stacks_small();
        status = dispatch(std::vector<std::string>(arguments.begin(), arguments.end()), help);
    } catch (const UsageError& error) {
        print_error(error.what());
        print_progress("See '" + help + "'.\n");
        status = exit_usage;
    } catch (const std::bad_alloc&) {
        print_error("out of memory");
    } catch (const std::exception& error) {
        print_error(error.what());
    }
    if (print_failed()) {
        print_error("cannot write to standard output");
        status = std::max(status, exit_failed);
    }
    return caught_signal() != 0 ? exit_signal_base + caught_signal() : status;
}

} // namespace
} // namespace kdtour::cli

int main(int count, char** arguments) {
    return kdtour::cli::run({arguments + std::min(count, 1), arguments + count});
}
