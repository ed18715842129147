find_package(TBB REQUIRED)

kdtour_add_library_layer(kdtour_base)
target_link_libraries(kdtour_base PRIVATE TBB::tbb)
# parallel.cpp stays an object of its own, which the model of many cores replaces when it links.
set_target_properties(kdtour_base PROPERTIES UNITY_BUILD OFF)
