#include "cli/help.hpp"
#include "cli/manual/pages.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace kdtour::cli {
namespace {

constexpr std::string_view script = R"(# shellcheck shell=bash
# Completion for kdtour. Where it offers nothing, bash completes file names.

_kdtour() {{
    local word=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} words=
    if ((COMP_CWORD == 1)); then
        words="{} --help --version"
    else
        case ${{COMP_WORDS[1]}} in
{}        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}

complete -o default -F _kdtour kdtour
)";

std::string branch_for(const Command& command) {
    std::string branch = fmt::format("        {})\n            case $previous in\n", command.name);
    std::vector<std::string> options{"--help"};
    for (const Argument& argument : command.arguments) {
        const std::vector<std::string> names =
            argument.is_positional() ? std::vector{command.name} : names_of(argument);
        if (!argument.choices.empty()) {
            branch += fmt::format("            {}) words=\"{}\" ;;\n", fmt::join(names, " | "),
                                  fmt::join(argument.choices, " "));
        }
        if (!argument.is_positional()) {
            options.insert(options.end(), names.begin(), names.end());
        }
    }
    return branch + fmt::format("            esac\n"
                                "            [[ $word != -* ]] || words=\"{}\"\n"
                                "            ;;\n",
                                fmt::join(options, " "));
}

} // namespace

std::string completion_script(std::span<const Command> commands) {
    std::vector<std::string> names;
    std::string branches;
    for (const Command& command : commands) {
        names.push_back(command.name);
        branches += branch_for(command);
    }
    return fmt::format(script, fmt::join(names, " "), branches);
}

} // namespace kdtour::cli
