find_package(TBB REQUIRED)
find_package(nanoflann REQUIRED)

kdtour_add_room(kdtour_spatial)
target_link_libraries(kdtour_spatial PRIVATE TBB::tbb $<BUILD_INTERFACE:nanoflann::nanoflann>)
