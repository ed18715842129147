#include "base/random.hpp"
#include "io/source/lines.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/reading.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <fmt/format.h>

namespace kdtour::testing {
namespace {

using namespace std::string_literals;

std::vector<std::string> lines_in(std::string_view content,
                                  const std::optional<std::string>& encoding = {},
                                  std::size_t limit = max_line_bytes) {
    const MemoryFile file(content);
    ByteReader bytes(file.path(), {});
    LineReader reader(bytes, encoding, limit);
    static_cast<void>(reader.sample());
    std::vector<std::string> lines;
    while (const std::optional<std::string_view> line = reader.next()) {
        lines.emplace_back(*line);
    }
    return lines;
}

template <class Number>
std::string numpy_file(std::string_view type, std::string_view shape,
                       const std::vector<Number>& numbers, bool fortran = false) {
    const std::string header =
        fmt::format("{{'descr': '{}', 'fortran_order': {}, 'shape': {}, }}\n", type,
                    fortran ? "True" : "False", shape);
    std::string file = "\x93NUMPY\x01\x00"s + static_cast<char>(header.size()) + '\0' + header;
    for (const Number number : numbers) {
        auto bytes = std::bit_cast<std::array<char, sizeof(Number)>>(number);
        if ((type[0] == '>') != (std::endian::native == std::endian::big)) {
            std::ranges::reverse(bytes);
        }
        file.append(bytes.data(), bytes.size());
    }
    return file;
}

/// "1 2\n" ten thousand times, gzipped.
std::string packed_rows() {
    return "\x1f\x8b\x08\x00\x00\x00\x00\x00\x02\x03\xed\xc3\x41\x09\x00\x00\x08\x04\xb0\xbf"
           "\x29\xac\x70\xd7\x3f\x9c\x60\x8e\x0d\x96\xed\x44\x55\x55\x55\x55\x55\x55\x55\x55"
           "\x55\x55\x55\x55\x55\x55\x55\x55\x55\x55\x55\x55\x55\x55\x55\x55\x55\x55\x55\x55"
           "\x55\x55\x55\x55\x55\x55\x55\x55\x55\x55\xfd\x07\xe8\x61\x4e\x75\x40\x9c\x00\x00"s;
}

} // namespace

TEST_CASE("lines come out the same whatever their ends, across the reader's blocks") {
    Random random(3);
    std::vector<std::string> lines;
    std::string narrow;
    for (int i = 0; i < 30'000; ++i) {
        lines.emplace_back(i == 77 ? 100'000 : 1 + random.below(9),
                           static_cast<char>('a' + i % 26));
        narrow += lines.back() + std::array{"\n", "\r", "\r\n"}[random.below(3)];
    }
    std::string wide = "\xff\xfe";
    for (const char c : narrow) {
        wide += {c, '\0'};
    }
    CHECK((lines_in(narrow) == lines));
    CHECK((lines_in(wide) == lines));
}

TEST_CASE("text in any common encoding becomes UTF-8") {
    const std::vector<std::string> expected{"é€", "😀"};
    CHECK(lines_in("\xef\xbb\xbfé€\n😀") == expected);
    CHECK(lines_in("\xff\xfe\xe9\0\xac\x20\n\0\x3d\xd8\0\xde"s) == expected);
    CHECK(lines_in("\xfe\xff\0\xe9\x20\xac\0\n\xd8\x3d\xde\0"s) == expected);
    CHECK(lines_in("\xff\xfe\0\0\xe9\0\0\0\xac\x20\0\0\n\0\0\0\0\xf6\x01\0"s) == expected);
    CHECK(lines_in("Noum\xe9\x61;1;2") == std::vector{"Nouméa;1;2"s});
    CHECK(lines_in("Nouméa;1;2") == std::vector{"Nouméa;1;2"s});
    CHECK(lines_in("\xcc\xee\xf1\xea\xe2\xe0\n\xca\xe0\xe7\xe0\xed\xfc\n\xce\xec\xf1\xea")[0] ==
          "Москва");
    CHECK(read_text("Ort;Breite;L\xe4nge\nAsh;50,5;7,25\nBay;51,5;8,5\n").columns.on_globe);
}

TEST_CASE("the first text that is not ASCII settles the encoding, wherever it stands") {
    for (const std::size_t place : {0, 32'766, 32'767, 65'535, 200'000}) {
        const std::string start(place, 'a');
        const std::string line = std::string(start).append("€é").append(start);
        CHECK((lines_in(line) == std::vector{line}));
        CHECK(lines_in(start + "\nNoum\xe9\x61").back() == "Nouméa");
    }
}

TEST_CASE("a given encoding overrules the guess, and text that fits none names the option") {
    CHECK(lines_in("\xe9", "CP1251") == std::vector{"й"s});
    CHECK(lines_in("1\0\n\0\x32\0"s, "UTF-16LE") == std::vector{"1"s, "2"s});
    CHECK(read_text("name,x,y\n\xe9,1,2\n", "encoding=cp1253").labels[0] == "ι");
    CHECK_THROWS_AS(read_options("encoding=runes"), UsageError);
    for (const Refusal& refusal : std::vector<Refusal>{
             {"1 2\n3 4\n\xe9", "line 3: the text cannot be read as UTF-8", "encoding=UTF-8"},
             {"\xff\xfe\xe9\0\xac"s, "line 1: the text cannot be read as UTF-16"},
             {"é\n" + std::string(200'000, 'a') + "\n\xe9\n", "line 3: the text cannot be read"},
             {"1\0 \0\x32\0"s, "line 1: a zero byte"}}) {
        CHECK(refusal.outcome() == refusal.message);
        CHECK(error_from([&] {
                  return read_text(refusal.content, refusal.options);
              }).ends_with("--encoding"));
    }
}

TEST_CASE("a number out of range is zero or infinite") {
    CHECK(parse_real("1e-400") == 0);
    CHECK(parse_real("-1e400") == -forbidden);
    CHECK(parse_real("+1.5") == 1.5);
    CHECK_FALSE(parse_real(""));
}

TEST_CASE("limits and damage end the reading with their cause") {
    CHECK(error_from([] { return lines_in("abcd\nabcde", {}, 4); }) ==
          "line 2: the line is longer than the limit of 4 bytes");
    const std::string packed = packed_rows();
    CHECK(read_text(packed + packed).cities() == 20'000);
    const std::string padding(70'000, '\0');
    CHECK(read_text(packed + padding + packed + padding).cities() == 20'000);
    CHECK(error_from([&] {
              return ByteReader(MemoryFile(packed).path(), {}, 39'999).peek(50'000).size();
          }) == "unpacks to more than the limit of 39999 bytes");

    std::string damaged = packed;
    damaged[damaged.size() - 6] ^= 1;
    for (const Refusal& refusal : std::vector<Refusal>{
             {packed.substr(0, packed.size() - 1), "the gzip data is cut off"},
             {packed + padding + "more", "the gzip data is damaged"},
             {damaged, "the gzip data is damaged"},
             {"1 2\n3 4\n5 6\n7 \0\0"s, "line 4: a zero byte"},
             {"1,2\n3,4\n" + std::string(max_columns + 1, ','), "line 3: the row has more than"},
             {"PK\x03\x04", "this is a zip archive"},
         }) {
        CHECK(refusal.outcome() == refusal.message);
    }
}

TEST_CASE("a raised flag stops the reading") {
    const std::atomic<bool> raised = true;
    CHECK_THROWS_AS(read_input(MemoryFile("1 2\n").path(), {}, {.cancelled = &raised}),
                    ReadStopped);
}

TEST_CASE("NumPy arrays are read in every plain type and order") {
    const std::vector<Point> second{{5, -6}, {7, 8}};
    for (const std::string& file : {
             numpy_file<double>("<f8", "(2, 2, 2)", {1, 2, 3, 4, 5, -6, 7, 8}),
             numpy_file<float>(">f4", "(2, 2, 2)", {1, 2, 3, 4, 5, -6, 7, 8}),
             numpy_file<std::int16_t>("<i2", "(2L, 2L, 2L)", {1, 2, 3, 4, 5, -6, 7, 8}),
             numpy_file<std::int64_t>("<i8", "(2, 2, 2)", {1, 5, 3, 7, 2, -6, 4, 8}, true),
             numpy_file<std::uint16_t>("<f2", "(2, 2, 2)",
                                       {0, 0, 0, 0, 0x4500, 0xc600, 0x4700, 0x4800}),
         }) {
        CHECK(points_of(read_text(file, "instance=2")) == second);
    }
    const std::string square =
        numpy_file<std::uint8_t>("|u1", "(3, 3)", {0, 1, 9, 9, 0, 1, 200, 9, 0});
    CHECK(route_length(read_text(square, "matrix=true").reduction, Route{0, 1, 2}) == 202);

    const std::vector<std::int64_t> ring{0, 1, INT64_MAX, INT64_MAX, 0, 2, 3, INT64_MAX, 0};
    CHECK(read_text(numpy_file("<i8", "(3, 3)", ring), "matrix=true")
              .reduction.forbidden_connections == 3);

    std::vector<std::uint8_t> first_rows(60'000);
    first_rows[1] = 1;
    const std::string two = numpy_file<double>("<f8", "(2, 1, 2)", {1, 2, 3, NAN});
    for (const Refusal& refusal : std::vector<Refusal>{
             {square, "these numbers could be costs or coordinates"},
             {numpy_file("|u1", "(30000, 30000)", first_rows), "the file is cut off"},
             {two, "the file holds several instances"},
             {two, "the entry [1, 0, 1] is not a number", "instance=2"},
             {two, "there is no instance 3: the file holds 2", "instance=3"},
             {two.substr(0, two.size() - 1), "the file is cut off in instance 2", "instance=2"},
             {two.substr(0, 20), "the NumPy header is cut off"},
             {numpy_file<double>("|O", "(1, 2)", {}), "the array must hold plain"},
             {numpy_file<double>("<f8", "(3, 2, 7)", {}), "the array has the shape (3, 2, 7)"},
             {numpy_file<double>("<f8", "(2000000000, 2)", {}), "2000000000 cities are more"},
             {numpy_file<double>("<f8", "(150000000, 2)", {1}), "the file is cut off"},
             {numpy_file<double>("<f8", "(1, 2)", {1, 2, 3}), "more data follows"},
         }) {
        CHECK(refusal.outcome() == refusal.message);
    }
}

TEST_CASE("a single array with data after it is one broken instance") {
    const MemoryFile file(numpy_file<double>("<f8", "(1, 2)", {1, 2, 3}));
    CHECK(peek_input(file.path()).instances == 1);
    InputStream stream(file.path());
    CHECK(error_from([&] { return stream.next(); }).starts_with("more data follows"));
    CHECK_FALSE(stream.skip());
}

TEST_CASE("a peek tells points in space from points in the plane") {
    const std::string tsplib = "DIMENSION: 1\nEDGE_WEIGHT_TYPE: EUC_";
    const std::vector<std::pair<std::string, std::string>> files{
        {tsplib + "2D\nNODE_COORD_SECTION\n1 4 5\n", tsplib + "3D\nNODE_COORD_SECTION\n1 4 5 6\n"},
        {"id,x,y\n1,4,5\n2,7,9\n", "x,y,z\n3,4,5\n2,7,9\n"},
        {"[[4, 5], [7, 9], [1, 3], [2, 8]]", "[[4, 5, 6], [7, 9, 2]]"},
        {numpy_file<double>("<f8", "(1, 2)", {4, 5}),
         numpy_file<double>("<f8", "(1, 3)", {4, 5, 6})}};
    for (const auto& [flat, solid] : files) {
        CHECK_FALSE(peek_input(MemoryFile(flat).path()).is_3d);
        CHECK(peek_input(MemoryFile(solid).path()).is_3d);
    }
}

TEST_CASE("a stream of instances goes on past a broken one") {
    const MemoryFile file(
        "0 0 3 0 3 4 output 1 3 2 1\n\n0 0 nan 1 output 1 2 1\n0 0 1 0 output 1 0\n"
        "0 0 1 0 output 1 1\n0 0 1 0 2 0 3\n");
    CHECK(peek_input(file.path()).instances == 5);
    InputStream stream(file.path());
    const auto next = [&] { return stream.next().value_or(LoadedProblem{}); };
    CHECK(next().best_known == 12);
    CHECK(error_from(next).starts_with("line 3: the coordinate 'nan'"));
    const LoadedProblem from_zero = next();
    CHECK(from_zero.index == 3);
    CHECK(from_zero.best_known == 2);
    const LoadedProblem bad_tour = next();
    CHECK((!bad_tour.best_known && bad_tour.warnings.size() == 1));
    CHECK(error_from(next).starts_with("line 6: the line ends before 'output'"));
    CHECK_FALSE(stream.skip());
}

TEST_CASE("a line may hold a matrix, and may have no tour") {
    const std::string square = "0 21 47 12 35 0 18 54 40 73 0 25 16 38 62 0";
    const std::vector<Saved> lines{{square + " output 1 2 3 4 1"},
                                   {square + " output", "matrix=true"},
                                   {square},
                                   {square + "\n" + square, "instance=2"},
                                   {"5" + square.substr(1), "matrix=true"}};
    for (const Saved& line : lines) {
        CAPTURE(line.content);
        const LoadedProblem input = read_text(line.content, line.options);
        CHECK(route_length(input.reduction, Route{0, 1, 2, 3}) == 80);
        CHECK(input.warnings.empty());
    }
    CHECK(read_text(square + " output 4 3 2 1").best_known == 182);
    CHECK_THAT(warning_from(square + " output"), Catch::Matchers::EndsWith("give --matrix"));
    CHECK(read_text("0 1 inf inf 0 2 3 inf 0 output 3 2 1").best_known == std::nullopt);
    CHECK(points_of(read_text("1 1 2 2 3 3 4 4\n.5 .6 7 8 9 1 2 3\n", "instance=2")) ==
          std::vector<Point>{{.5, .6}, {7, 8}, {9, 1}, {2, 3}});
    for (const Refusal& refusal : std::vector<Refusal>{
             {"0 1 2 3 4 5 output 1 2 3", "line 1: the line has 6 numbers", "matrix=true"},
             {"0 1 2 3 4 output 1 2", "line 1: the last city has only one"},
             {"1 5 5 5 5 5 5 5\n2 6 6 6 6 6 6 6\n", "line 1: the columns 1, 2, 3"},
             {"0 1 2 3 4 5 6 7\n5 0 2 3 4 5 6 7\n", "line 2: only 2 of 8 rows"},
         }) {
        CHECK(refusal.outcome() == refusal.message);
    }
}

TEST_CASE("an instance that is taken from a stream can be parsed after the stream is gone") {
    const MemoryFile file("0 0 3 4 output 1 2 1\n0 0 x 1 output 1 2 1\n0 0 6 8 output 1 2 1\n");
    std::vector<PendingInput> pending;
    for (InputStream stream(file.path()); PendingInput next = stream.take();) {
        pending.push_back(std::exchange(next, {}));
    }
    REQUIRE(pending.size() == 3);
    const LoadedProblem last = pending[2]();
    CHECK((last.index == 3 && last.best_known == 20));
    CHECK(error_from(pending[1]).starts_with("line 2: the coordinate 'x'"));
}

} // namespace kdtour::testing
