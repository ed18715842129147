#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/process.hpp"
#include "cli/threads.hpp"
#include "io/error.hpp"
#include "io/system/durable.hpp"
#include "io/system/machine.hpp"
#include "io/text/text.hpp"
#include "io/write/route_file.hpp"
#include "report/charts.hpp"
#include "report/exports.hpp"
#include "report/listing.hpp"
#include "report/page.hpp"
#include "report/summary_text.hpp"

#include <algorithm>
#include <filesystem>

namespace kdtour::cli {
namespace {

using Folders = std::span<const report::Folder>;

struct ReportArguments {
    std::vector<std::string> folders;
    std::string output;
    std::string charts;
    bool summary = false;
    bool compare = false;
    bool traces = false;
    bool scaling = false;
    bool json = false;
    bool csv = false;

    [[nodiscard]] int views() const { return summary + compare + traces + scaling; }
};

enum class ReportForm { table, html, csv, json, markdown, latex };

constexpr auto report_endings = std::to_array<Named<ReportForm>>({
    {".txt", ReportForm::table},
    {".html", ReportForm::html},
    {".htm", ReportForm::html},
    {".csv", ReportForm::csv},
    {".json", ReportForm::json},
    {".jsonl", ReportForm::json},
    {".md", ReportForm::markdown},
    {".tex", ReportForm::latex},
});

std::optional<ReportForm> form_of_file(const std::string& file) {
    return value_of(report_endings, lower_case(std::filesystem::path(file).extension().native()));
}

/// Of what is printed, or else written to a file that is no page.
ReportForm form_of(const ReportArguments& arguments) {
    if (arguments.json || arguments.csv) {
        return arguments.json ? ReportForm::json : ReportForm::csv;
    }
    const std::optional<ReportForm> named = form_of_file(arguments.output);
    if (named && named != ReportForm::html) {
        return *named;
    }
    if (arguments.views() == 0) {
        return arguments.output.empty() ? ReportForm::table : ReportForm::html;
    }
    return arguments.traces ? ReportForm::csv : ReportForm::table;
}

void check_arguments(const ReportArguments& arguments, ReportForm form) {
    if (arguments.json && arguments.csv) {
        throw UsageError("--json and --csv exclude each other");
    }
    if (arguments.views() > 1) {
        throw UsageError("--summary, --compare, --traces and --scaling exclude each other");
    }
    if (arguments.compare && arguments.folders.size() < 2) {
        throw UsageError("--compare needs two folders or more");
    }
    if ((arguments.traces || arguments.scaling) &&
        (form == ReportForm::markdown || form == ReportForm::latex)) {
        throw UsageError("only --summary and --compare come as Markdown and LaTeX; use --csv");
    }
    if (arguments.output.empty() || arguments.output == "-") {
        return;
    }
    check_writable(arguments.output);
    if (const std::optional<std::string> ending = foreign_ending(arguments.output);
        ending && !form_of_file(arguments.output)) {
        print_warning(located(arguments.output, 0,
                              std::string("this will be ") +
                                  (form == ReportForm::html ? "an HTML page" : "text") +
                                  ", although its name ends in " + *ending +
                                  "; use .html, .txt, .csv, .json, .md or .tex, and for pictures "
                                  "--charts"));
    }
}

/// Says so if a folder has nothing for the rows that are asked for, but has the other kind.
void warn_of_empty_rows(const ReportArguments& arguments, ReportForm form, Folders folders) {
    const bool shows_all =
        arguments.views() == 0 && (form == ReportForm::table || form == ReportForm::html);
    for (const report::Folder& folder : folders) {
        if (arguments.scaling && folder.studies.empty()) {
            print_warning(located(folder.name, 0, "it holds no scaling study"));
        } else if (!arguments.scaling && !shows_all && folder.results.empty() &&
                   !folder.studies.empty()) {
            print_warning(
                located(folder.name, 0, "it holds only scaling studies, which --scaling gives"));
        }
    }
}

std::string render(const ReportArguments& arguments, ReportForm form, Folders folders) {
    using namespace report;
    if (form == ReportForm::html) {
        return page_html(folders, {.cancelled = &interrupted()});
    }
    if (form == ReportForm::csv || form == ReportForm::json || arguments.traces) {
        const auto rows = arguments.summary   ? summary_rows
                          : arguments.compare ? pairing_rows
                          : arguments.traces  ? trace_rows
                          : arguments.scaling ? study_rows
                                              : record_rows;
        return rows(folders, form == ReportForm::json ? RowForm::json : RowForm::csv);
    }
    if (form == ReportForm::table && !arguments.summary && !arguments.compare) {
        return arguments.scaling ? studies_text(folders) : listing_text(folders);
    }
    const std::vector<Section> sections =
        arguments.compare ? std::vector{pairings_section(folders, compare(folders))}
                          : summary_sections(folders);
    return form == ReportForm::latex      ? latex_text(sections)
           : form == ReportForm::markdown ? markdown_text(sections)
                                          : plain_text(sections);
}

void write_charts(const std::string& folder, Folders folders) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) {
        throw std::system_error(error, folder + ": cannot create the folder");
    }
    const std::map<std::string, std::string> files = report::chart_files(folders);
    for (const auto& [name, svg] : files) {
        write_file_durably(batch::path_in(folder, name), svg);
    }
    if (files.empty()) {
        print_warning("there is no chart, since no run has a time");
    }
}

void write_report(const ReportArguments& arguments, ReportForm form) {
    std::vector<report::Folder> folders;
    for (const std::string& name : arguments.folders) {
        folders.push_back(report::read_folder(name));
        std::ranges::for_each(folders.back().warnings, print_warning);
    }
    warn_of_empty_rows(arguments, form, folders);
    if (!arguments.charts.empty()) {
        write_charts(arguments.charts, folders);
    }
    const std::string& output = arguments.output;
    const bool to_file = !output.empty() && output != "-";
    const bool is_page = form_of_file(output) == ReportForm::html;
    if (to_file) {
        write_file_durably(output, render(arguments, is_page ? ReportForm::html : form, folders));
    }
    // Beside a page or charts, only what a switch asks for is printed.
    const bool is_asked = arguments.json || arguments.csv || arguments.views() > 0;
    if (to_file ? is_page && is_asked : is_asked || arguments.charts.empty() || output == "-") {
        print(render(arguments, form, folders));
    }
}

int run_report(const ReportArguments& arguments) {
    const ReportForm form = form_of(arguments);
    check_arguments(arguments, form);
    run_on_threads(default_threads(), [&] { write_report(arguments, form); });
    return exit_done;
}

} // namespace

Command report_command() {
    const auto arguments = std::make_shared<ReportArguments>();
    Command command;
    command.name = "report";
    command.summary = "Show what result folders hold";
    command.examples = {
        {"kdtour report out", "A table of the records; the batch may still be running."},
        {"kdtour report monday tuesday -o report.html",
         "One page with tours and curves, the folders side by side."},
        {"kdtour report monday tuesday --summary -o table.tex --charts figures",
         "Hits, gaps, times and a paired test for a paper, and each chart as a file."},
        {"kdtour report out --csv > out.csv", "For a spreadsheet."},
    };
    command.arguments = {
        {"DIR", "", "Folders that batch, import or scale has written",
         [arguments](const std::string& text) { arguments->folders.push_back(text); },
         Count::at_least_one}};
    command.add_text("-o,--output", "FILE",
                     "Write an HTML page; or rows if FILE ends in .csv, .json or .txt; or the "
                     "summary if it ends in .md or .tex",
                     arguments->output);
    command.add_switch("--summary", "A row for each instance and folder: hits, gaps and times",
                       arguments->summary);
    command.add_switch("--compare", "A row for each pair of folders: wins, losses and a test",
                       arguments->compare);
    command.add_switch("--traces", "A row for each point of each run's curve", arguments->traces);
    command.add_switch("--scaling", "A row for each measurement of a scaling study",
                       arguments->scaling);
    command.add_switch("--json", "A line of JSON for each row", arguments->json);
    command.add_switch("--csv", "The rows as CSV", arguments->csv);
    command.add_text("--charts", "DIR", "Save each chart of the page in this folder, as SVG",
                     arguments->charts);
    command.run = [arguments] { return run_report(*arguments); };
    return command;
}

} // namespace kdtour::cli
