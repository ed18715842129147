kdtour_add_layer(kdtour_report)
kdtour_optimise_lightly(kdtour_report)
target_link_libraries(kdtour_report PUBLIC kdtour_jobs)

# The page is one file, so its style and its script are compiled in.
file(READ page.css PAGE_STYLE)
file(READ page.js PAGE_SCRIPT)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS page.css page.js)
configure_file(page_assets.hpp.in embedded/report/page_assets.hpp @ONLY)
target_include_directories(kdtour_report PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
