# With KDTOUR_UNITY, the files of a folder are compiled as one, which parses the standard library
# once for them all. With the value LAYER a whole target is, which halves the time of a build that
# optimises little. So a private name must be unique in its layer.

function(kdtour_merge_sources target)
  get_target_property(sources ${target} SOURCES)
  list(LENGTH sources count)
  if(count LESS 2)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS sources)
    get_filename_component(folder ${source} ABSOLUTE)
    get_filename_component(folder ${folder} DIRECTORY)
    file(RELATIVE_PATH group ${CMAKE_CURRENT_SOURCE_DIR} ${folder})
    if(NOT group MATCHES "^\\.\\.")
      if(KDTOUR_UNITY STREQUAL "LAYER")
        set(group "")
      endif()
      string(MAKE_C_IDENTIFIER "in/${group}" group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
  # One file's constants would count as shadowed by the next file's local variables.
  target_compile_options(${target} PRIVATE -Wno-shadow
    "$<$<CXX_COMPILER_ID:GNU>:-Wshadow=local;-Wno-subobject-linkage>")
endfunction()
