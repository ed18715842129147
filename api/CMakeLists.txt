# kdtour::kdtour, the one target that other projects link.

include(GNUInstallDirs)

kdtour_add_library_layer(kdtour_api)
add_library(kdtour::kdtour ALIAS kdtour_api)
set_target_properties(kdtour_api PROPERTIES EXPORT_NAME kdtour)
target_compile_features(kdtour_api PUBLIC cxx_std_20)
target_include_directories(kdtour_api PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(kdtour_api PRIVATE kdtour_engine)
