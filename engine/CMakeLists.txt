find_package(TBB REQUIRED)

kdtour_add_library_layer(kdtour_engine)
target_link_libraries(kdtour_engine PUBLIC kdtour_spatial PRIVATE TBB::tbb)
if(KDTOUR_TUNABLE)
  target_compile_definitions(kdtour_engine PUBLIC KDTOUR_TUNABLE)
endif()
