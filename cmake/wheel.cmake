# What the Python wheel holds besides python/kdtour: the module, the command, the shared libraries
# that these need, and the licences of all the libraries.

option(KDTOUR_BUNDLE "Copy shared libraries into the wheel; off where auditwheel does that" ON)

install(TARGETS kdtour_python LIBRARY DESTINATION kdtour COMPONENT wheel)
install(FILES ${PROJECT_SOURCE_DIR}/python/_kdtour_command.py DESTINATION . COMPONENT wheel)
install(TARGETS kdtour RUNTIME DESTINATION kdtour/bin COMPONENT wheel)

# A header of each library, by which its package and so its licence is found.
set(headers CLI/CLI.hpp fast_float/fast_float.h fmt/format.h nanoflann.hpp nlohmann/json.hpp
            oneapi/tbb/task_arena.h pybind11/pybind11.h rapidjson/reader.h uchardet/uchardet.h
            utf8proc.h zip.h zlib.h ClpSimplex.hpp CoinPragma.hpp)

if(KDTOUR_BUNDLE)
  find_program(KDTOUR_PATCHELF patchelf REQUIRED)
  set(binaries $<TARGET_FILE:kdtour_python> $<TARGET_FILE:kdtour>)
else()
  set_target_properties(kdtour_python kdtour PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
endif()

set(command ${Python_EXECUTABLE} ${CMAKE_CURRENT_LIST_DIR}/bundle_libraries.py
  --binaries ${binaries} --headers ${headers}
  --compile-commands ${PROJECT_BINARY_DIR}/compile_commands.json
  --include-folders ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES})
install(CODE "
  set(command \"${command}\")
  execute_process(COMMAND \${command} --package \${CMAKE_INSTALL_PREFIX}/kdtour
                  COMMAND_ERROR_IS_FATAL ANY)" COMPONENT wheel)
