#include "io/text/text.hpp"
#include "report/document.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace kdtour::report {
namespace {

/// A tabular cannot break across pages, so a long table is several.
constexpr std::size_t rows_on_page = 48;

constexpr std::string_view latex_opening =
    R"(% Written by kdtour. Compile this file by itself, or \input it in your document.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\kdtourend{}
\else
  \def\kdtourend{\end{document}}
  \documentclass{article}
  \usepackage{graphicx}
  \oddsidemargin=-1.5cm \textwidth=19cm \topmargin=-2cm \textheight=24cm
  \begin{document}
\fi
% A character that pdfLaTeX has no glyph for appears as its code.
\providecommand\kdtourchar[2]{\ifdefined\Umathcode#1\else
  \ifcsname u8:\detokenize{#1}\endcsname{\fontencoding{T1}\selectfont#1}\else[U+#2]\fi\fi}
% With the package graphicx, a table that is too wide shrinks to the line.
\providecommand\kdtourfit[1]{\sbox0{#1}\ifdefined\resizebox\ifdim\wd0>\linewidth
  \sbox0{\resizebox{\linewidth}{!}{#1}}\fi\fi\usebox0\par\medskip}
\begingroup\small\setlength\tabcolsep{4pt}\setlength\parindent{0pt}
)";

constexpr std::string_view latex_closing = "\\endgroup\n\\kdtourend\n";

/// `next` is the byte that follows, with which `c` may form a ligature.
std::string latex_of_ascii(char c, char next) {
    constexpr auto commands = std::to_array<std::pair<char, std::string_view>>({
        {'\\', "\\textbackslash{}"},
        {'^', "\\textasciicircum{}"},
        {'~', "\\textasciitilde{}"},
        {'<', "\\textless{}"},
        {'>', "\\textgreater{}"},
        {'|', "\\textbar{}"},
        {'`', "\\textasciigrave{}"},
        {'"', "\\texttt{\\char34}"},
        {'[', "{[}"}, // these two would be an argument of the \\ that ends the row before
        {'*', "{*}"},
    });
    if (const auto* found = std::ranges::find(commands, c, [](auto each) { return each.first; });
        found != commands.end()) {
        return std::string(found->second);
    }
    if (std::string_view("#$%&_{}").find(c) != std::string_view::npos) {
        return {'\\', c};
    }
    const bool joins = c == next && (c == '-' || c == '\'' || c == ',');
    return joins ? std::string{c, '{', '}'} : std::string{c};
}

/// Whether LaTeX's default font has it: Latin-1's letters, but for eth and thorn.
bool is_in_every_font(char32_t code) {
    return code >= U'À' && code <= U'ÿ' &&
           std::u32string_view(U"ÐðÞþ").find(code) == std::u32string_view::npos;
}

std::string latex_escaped(std::string_view text) {
    const std::string shown = printable(text);
    std::string safe;
    for (std::string_view rest = shown; !rest.empty();) {
        const auto [bytes, code] = take_character(rest);
        if (bytes.size() == 1) {
            safe += latex_of_ascii(bytes[0], rest.empty() ? ' ' : rest[0]);
        } else if (is_in_every_font(code)) {
            safe += bytes;
        } else {
            safe += fmt::format("\\kdtourchar{{{}}}{{{:04X}}}", bytes, code);
        }
    }
    return safe;
}

std::string latex_row(std::span<const Cell> cells) {
    std::string row;
    for (const Cell& cell : cells) {
        const std::string text = latex_escaped(cell.text);
        row += &cell == cells.data() ? "" : " & ";
        row += cell.emphasis == Emphasis::best ? "\\textbf{" + text + "}" : text;
    }
    return row + " \\\\\n";
}

std::string latex_table(const Table& table) {
    std::string alignments;
    std::vector<Cell> titles;
    for (const Column& column : table.columns) {
        alignments += column.is_text ? 'l' : 'r';
        titles.push_back({column.title});
    }
    std::string text;
    std::span rows(table.rows);
    do {
        text += "\\kdtourfit{\\begin{tabular}{" + alignments + "}\n\\hline\n" + latex_row(titles) +
                "\\hline\n";
        const auto page = rows.first(std::min(rows_on_page, rows.size()));
        for (const std::vector<Cell>& row : page) {
            text += latex_row(row);
        }
        text += "\\hline\n\\end{tabular}}\n";
        rows = rows.subspan(page.size());
    } while (!rows.empty());
    return text;
}

} // namespace

std::string latex_text(std::span<const Section> sections) {
    std::string text(latex_opening);
    for (const Section& section : sections) {
        text += latex_table(section.table);
        for (const std::string& note : section.notes) {
            text += latex_escaped(note) + "\\par\n";
        }
        text += "\\medskip\n";
    }
    return text.append(latex_closing);
}

} // namespace kdtour::report
