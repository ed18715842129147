# kdtour::kdtour, the one target that other projects link.

include(GNUInstallDirs)

target_include_directories(kdtour_engine PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/engine/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

add_library(kdtour_library INTERFACE)
add_library(kdtour::kdtour ALIAS kdtour_library)
set_target_properties(kdtour_library PROPERTIES EXPORT_NAME kdtour)
target_compile_features(kdtour_library INTERFACE cxx_std_20)
target_link_libraries(kdtour_library INTERFACE kdtour_engine)

# Hidden symbols let the archives go into a shared library at no cost in speed.
set_target_properties(kdtour_engine kdtour_spatial PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)

# A project that names no build type still gets a fast search.
foreach(room kdtour_engine kdtour_spatial)
  target_compile_options(${room} PRIVATE "$<$<CONFIG:>:-O3;-DNDEBUG>")
endforeach()
