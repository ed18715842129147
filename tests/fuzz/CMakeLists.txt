# The fuzzers are part of the sanitizers' build. scripts/fuzz.sh runs them.

foreach(layer kdtour_io kdtour_jobs)
  target_compile_options(${layer} PRIVATE -fsanitize=fuzzer-no-link,float-cast-overflow)
endforeach()

file(GLOB fuzzers CONFIGURE_DEPENDS *_fuzzer.cpp)
foreach(source IN LISTS fuzzers)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  kdtour_configure(${name})
  target_link_libraries(${name} PRIVATE kdtour_jobs)
  target_link_options(${name} PRIVATE -fsanitize=fuzzer)
endforeach()
