find_package(nanoflann REQUIRED)

kdtour_add_library_layer(kdtour_spatial)
target_link_libraries(kdtour_spatial
  PUBLIC kdtour_base PRIVATE $<BUILD_INTERFACE:nanoflann::nanoflann>)
