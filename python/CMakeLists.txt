# The Python package. With PYTHONPATH=<build folder>/python it can be imported as it is built.

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)
find_package(Threads REQUIRED)

set(package ${CMAKE_CURRENT_BINARY_DIR}/kdtour)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
Python_add_library(kdtour_python MODULE WITH_SOABI ${sources})
kdtour_configure(kdtour_python)
kdtour_optimise_lightly(kdtour_python)
target_link_libraries(kdtour_python
  PRIVATE kdtour_api kdtour_report pybind11::headers Threads::Threads)
target_link_options(kdtour_python PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(kdtour_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} CXX_VISIBILITY_PRESET hidden)

file(MAKE_DIRECTORY ${package})
file(GLOB python_files CONFIGURE_DEPENDS kdtour/*.py kdtour/*.pyi kdtour/py.typed)
foreach(file IN LISTS python_files)
  get_filename_component(name ${file} NAME)
  file(CREATE_LINK ${file} ${package}/${name} SYMBOLIC)
endforeach()

if(SKBUILD)
  include(${PROJECT_SOURCE_DIR}/cmake/wheel.cmake)
endif()
