# A project of its own, since libFuzzer needs clang and its own flags on every file that it covers.
# scripts/fuzz.sh builds and runs it.
cmake_minimum_required(VERSION 3.21)
project(kdtour_fuzz LANGUAGES CXX)

find_package(fmt REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(TBB REQUIRED)
find_package(ZLIB REQUIRED)

file(GLOB fuzzers CONFIGURE_DEPENDS *_fuzzer.cpp)
get_filename_component(PROJECT_SOURCE_DIR ../.. ABSOLUTE)
set(KDTOUR_SANITIZE ON)
include(${PROJECT_SOURCE_DIR}/cmake/targets.cmake)
add_compile_options(-O1 -gline-tables-only -fsanitize=fuzzer-no-link,float-cast-overflow)
add_compile_definitions(_GLIBCXX_ASSERTIONS KDTOUR_VERSION="0")

set(sources csv error geojson ids length read record record_from_json route route_file
            setting_table settings text tour_file values
            ../engine/fixed_edges ../engine/instance ../spatial/parallel ../spatial/space)
list(TRANSFORM sources REPLACE ".+" "${PROJECT_SOURCE_DIR}/io/\\0.cpp")
file(GLOB_RECURSE readers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/io/read/*.cpp)
add_library(readers STATIC ${sources} ${readers})
kdtour_configure(readers)
kdtour_merge_sources(readers)
target_link_libraries(readers PUBLIC
  fmt::fmt Iconv::Iconv nlohmann_json::nlohmann_json TBB::tbb ZLIB::ZLIB)

foreach(source IN LISTS fuzzers)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  kdtour_configure(${name})
  target_link_libraries(${name} PRIVATE readers)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
endforeach()
