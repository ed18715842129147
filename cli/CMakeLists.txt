find_package(CLI11 REQUIRED)
find_package(TBB REQUIRED)
find_package(Threads REQUIRED)

# Each file in commands/ is a subcommand. The help lists these first, and the rest by name.
file(GLOB command_files CONFIGURE_DEPENDS commands/*.cpp)
set(commands solve batch resume status check bound)
foreach(file IN LISTS command_files)
  get_filename_component(command ${file} NAME_WE)
  list(APPEND commands ${command})
endforeach()
list(REMOVE_DUPLICATES commands)
foreach(command IN LISTS commands)
  if(${CMAKE_CURRENT_SOURCE_DIR}/commands/${command}.cpp IN_LIST command_files)
    string(APPEND COMMAND_DECLARATIONS "Command ${command}_command();\n")
    string(APPEND COMMAND_CALLS "${command}_command(), ")
  endif()
endforeach()
configure_file(all_commands.cpp.in all_commands.cpp @ONLY)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/cli/(main\\.cpp|manual/[^/]*)$")
add_library(kdtour_cli STATIC ${sources} ${CMAKE_CURRENT_BINARY_DIR}/all_commands.cpp)
kdtour_configure(kdtour_cli)
target_link_libraries(kdtour_cli PUBLIC kdtour_report PRIVATE CLI11::CLI11 TBB::tbb Threads::Threads)

add_executable(kdtour main.cpp)
kdtour_configure(kdtour)
target_link_libraries(kdtour PRIVATE kdtour_cli)

add_executable(kdtour_manual manual/main.cpp manual/man_page.cpp manual/completion.cpp)
kdtour_configure(kdtour_manual)
target_link_libraries(kdtour_manual PRIVATE kdtour_cli)

set(pages ${PROJECT_BINARY_DIR}/kdtour.1 ${PROJECT_BINARY_DIR}/kdtour.bash)
add_custom_command(OUTPUT ${pages} COMMAND kdtour_manual ${pages} DEPENDS kdtour_manual
                   COMMENT "Writing the man page and the completion script" VERBATIM)
add_custom_target(kdtour_docs ALL DEPENDS ${pages})
