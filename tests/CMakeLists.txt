# Every *_test.cpp joins one Catch2 program, and every *_test.sh and *_test.py runs by itself with
# the command's path in $KDTOUR. Each file is one CTest test, so that they run side by side.

find_package(Catch2 REQUIRED)
find_package(TBB REQUIRED)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
file(GLOB_RECURSE cases CONFIGURE_DEPENDS *_test.cpp)
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS *_test.sh *_test.py)
list(FILTER support EXCLUDE REGEX "/main\\.cpp$")

add_executable(kdtour_tests ${support} ${cases})
kdtour_configure(kdtour_tests)
target_sources(kdtour_tests PRIVATE support/main.cpp) # never merged: it holds Catch2 itself
# Catch2's macros take far longer to optimise than to run.
kdtour_optimise_lightly(kdtour_tests)
set_source_files_properties(support/main.cpp PROPERTIES COMPILE_OPTIONS -O0)
target_link_libraries(kdtour_tests PRIVATE kdtour_api kdtour_report Catch2::Catch2 TBB::tbb)
target_compile_definitions(kdtour_tests PRIVATE KDTOUR_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# For ThreadSanitizer. Files and folders take little of its time, and far longer to optimise.
add_executable(thread_tests EXCLUDE_FROM_ALL
  engine/schedule/threads_test.cpp jobs/batch/races_test.cpp support/instances.cpp)
kdtour_configure(thread_tests)
target_sources(thread_tests PRIVATE support/main.cpp)
target_link_libraries(thread_tests PRIVATE kdtour_jobs Catch2::Catch2)
if(CMAKE_CXX_FLAGS_DEBUG MATCHES "-fsanitize=thread")
  foreach(target kdtour_io thread_tests)
    target_compile_options(${target} PRIVATE -O0)
  endforeach()
endif()

list(TRANSFORM cases REPLACE ".*/(.*)\\.cpp$" "\\1")
list(REMOVE_DUPLICATES cases)
if(KDTOUR_SANITIZE) # It is long, and runs no code that the other tests leave out.
  list(REMOVE_ITEM cases quality_test)
endif()
foreach(name IN LISTS cases)
  add_test(NAME ${name} COMMAND kdtour_tests --filenames-as-tags "[#${name}]~[.]")
endforeach()

set(environment
  KDTOUR=${PROJECT_BINARY_DIR}/kdtour
  PYTHONPATH=${PROJECT_SOURCE_DIR}/benchmarks
  "LSAN_OPTIONS=print_suppressions=0:suppressions='${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.supp'")
foreach(script IN LISTS scripts)
  file(RELATIVE_PATH name ${CMAKE_CURRENT_SOURCE_DIR} ${script})
  add_test(NAME ${name} COMMAND ${script})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" SKIP_RETURN_CODE 77)
endforeach()

if(KDTOUR_SANITIZE AND CMAKE_CXX_COMPILER_ID MATCHES Clang)
  add_subdirectory(fuzz)
endif()
