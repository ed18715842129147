cmake_minimum_required(VERSION 3.21)
project(kdtour VERSION 0.3.0 LANGUAGES CXX
        DESCRIPTION "A parallel solver for large travelling-salesman instances")

option(KDTOUR_TESTS "Build the tests" OFF)
option(KDTOUR_ASSERTS "Assert the invariants" OFF)
option(KDTOUR_BENCHMARKS "Build the benchmark programs" OFF)
option(KDTOUR_TUNABLE "Let KDTOUR_TUNE set the parameters of the search" OFF)
option(KDTOUR_PYTHON "Build the Python package" OFF)
option(KDTOUR_WERROR "Treat warnings as errors" OFF)
option(KDTOUR_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
set(KDTOUR_UNITY ON CACHE STRING "Compile each folder as one unit (ON), or each layer (LAYER)")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(cmake/targets.cmake)

# Each layer links only those before it.
add_subdirectory(base)
add_subdirectory(spatial)
add_subdirectory(engine)
add_subdirectory(api)
add_subdirectory(exact)

# A project that fetches kdtour gets the library alone, and needs none of the command's packages.
if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

add_subdirectory(io)
add_subdirectory(jobs)
add_subdirectory(report)
add_subdirectory(cli)
if(KDTOUR_PYTHON)
  add_subdirectory(python)
endif()
include(cmake/install.cmake)

if(KDTOUR_TESTS)
  enable_testing()
  add_subdirectory(tests)
  if(KDTOUR_PYTHON)
    add_subdirectory(tests/python)
  endif()
endif()
if(KDTOUR_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
