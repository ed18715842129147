find_package(TBB REQUIRED)

kdtour_add_layer(kdtour_jobs)
kdtour_optimise_lightly(kdtour_jobs)
target_link_libraries(kdtour_jobs PUBLIC kdtour_io kdtour_exact PRIVATE TBB::tbb)
kdtour_use_library(kdtour_jobs RapidJSON rapidjson rapidjson/document.h)
target_compile_definitions(kdtour_jobs PRIVATE KDTOUR_VERSION="${PROJECT_VERSION}")
