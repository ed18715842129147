# With KDTOUR_UNITY, a target's files are compiled several at a time, which parses the standard
# library once for each group. Files that declare the same name go to different groups, so private
# names need not be unique. The names are found by layout: clang-format starts every declaration at
# namespace scope in the first column.

set(KDTOUR_UNITY_GROUP_SIZE 12)

function(kdtour_declared_names file result)
  file(READ ${file} text)
  string(REGEX REPLACE "\\[\\[[a-z_]+\\]\\] " "" text "${text}")
  string(REGEX REPLACE "\n(TEST_CASE|TEMPLATE_|namespace|using namespace|template|static_assert)"
         "\n " text "${text}")
  string(REGEX REPLACE "( :|;|\\[|\\])" "=" text "${text}")
  string(REGEX MATCHALL "\n[A-Za-z][^\n({=]*[({=]" declarations "${text}")
  set(names "")
  foreach(declaration IN LISTS declarations)
    if(declaration MATCHES "[\n *&]([A-Za-z_][A-Za-z_0-9]*)( final)? ?.$")
      list(APPEND names ${CMAKE_MATCH_1})
    endif()
  endforeach()
  set(${result} ${names} PARENT_SCOPE)
endfunction()

function(kdtour_merge_sources target)
  get_target_property(sources ${target} SOURCES)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS sources)
    kdtour_declared_names(${source} names)
    foreach(group RANGE 999)
      set(chosen ${group})
      set(others ${names})
      list(REMOVE_ITEM others ${names_${group}})
      list(LENGTH files_${group} count)
      if(count LESS KDTOUR_UNITY_GROUP_SIZE AND "${others}" STREQUAL "${names}")
        break()
      endif()
    endforeach()
    list(APPEND names_${chosen} ${names})
    list(APPEND files_${chosen} ${source})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${chosen})
  endforeach()
  # One file's constants would count as shadowed by the next file's local variables.
  target_compile_options(${target} PRIVATE -Wno-shadow
    "$<$<CXX_COMPILER_ID:GNU>:-Wshadow=local;-Wno-subobject-linkage>")
endfunction()
