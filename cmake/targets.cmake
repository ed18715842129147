# The compiler settings that every target of the project shares.

include(${CMAKE_CURRENT_LIST_DIR}/unity.cmake)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

function(kdtour_configure target)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  # Distances must match TSPLIB bit for bit, so multiplies and adds are never fused.
  # The two -fno flags change no result; they let sqrt inline and vectorise.
  target_compile_options(${target} PRIVATE
    -ffp-contract=off -fno-math-errno -fno-trapping-math -Wall -Wextra -Wpedantic -Wshadow)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # False alarms inside std::string and fmt.
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-stringop-overflow)
  endif()
  if(KDTOUR_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(KDTOUR_ASSERTS)
    target_compile_options(${target} PRIVATE -UNDEBUG)
  endif()
  if(KDTOUR_SANITIZE)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_compile_options(${target} PRIVATE
      -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
    target_link_options(${target} PRIVATE -fsanitize=address,undefined)
  endif()
  if(KDTOUR_UNITY)
    kdtour_merge_sources(${target})
  endif()
endfunction()

# A static library of every source file under the current folder.
function(kdtour_add_layer target)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(${target} STATIC ${sources})
  kdtour_configure(${target})
  # Hidden symbols let the archives go into a shared library at no cost in speed.
  set_target_properties(${target} PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
endfunction()

# For code that waits for files and people. Optimising it fully takes minutes, and gains nothing.
function(kdtour_optimise_lightly target)
  target_compile_options(${target} PRIVATE $<IF:$<CONFIG:Debug>,-O0,-O1>)
endfunction()

# The same for a layer that is part of the installed library.
function(kdtour_add_library_layer target)
  kdtour_add_layer(${target})
  # A project that names no build type still gets a fast search.
  target_compile_options(${target} PRIVATE "$<$<CONFIG:>:-O3;-DNDEBUG>")
endfunction()

# kdtour_use_library(TARGET PACKAGE IMPORTED_TARGET HEADER [LIBRARY])
# For a library that is a header, and perhaps a library file, on the usual paths. Its CMake package
# serves only where they are not, as with Conan, since those of distributions are often broken.
function(kdtour_use_library target package imported header)
  find_path(${package}_HEADERS ${header})
  if(NOT ${package}_HEADERS)
    find_package(${package} CONFIG REQUIRED)
    target_link_libraries(${target} PRIVATE ${imported})
    return()
  endif()
  target_include_directories(${target} SYSTEM PRIVATE ${${package}_HEADERS})
  if(ARGN)
    find_library(${package}_LIBRARY ${ARGN} REQUIRED)
    target_link_libraries(${target} PRIVATE ${${package}_LIBRARY})
  endif()
endfunction()
