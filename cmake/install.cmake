# What `cmake --install` copies, and the Debian package that `cpack` makes of it.

include(GNUInstallDirs)

include(CMakePackageConfigHelpers)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/kdtour)
install(TARGETS kdtour_api kdtour_exact kdtour_engine kdtour_spatial kdtour_base EXPORT kdtourTargets)
install(EXPORT kdtourTargets NAMESPACE kdtour:: DESTINATION ${config_folder})
install(DIRECTORY api/include/kdtour TYPE INCLUDE)
write_basic_package_version_file(kdtourConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/kdtourConfig.cmake ${PROJECT_BINARY_DIR}/kdtourConfigVersion.cmake
        DESTINATION ${config_folder})
install(FILES LICENSE TYPE DOC RENAME copyright)

if(TARGET kdtour)
  install(TARGETS kdtour)
endif()
if(TARGET kdtour_docs)
  install(FILES ${PROJECT_BINARY_DIR}/kdtour.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/kdtour.bash RENAME kdtour
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The kdtour project" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION
    "The kdtour command, and the static C++ library with its header and CMake package.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libtbb-dev) # only the library needs it
include(CPack)
