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
file(READ LICENSE licence)
file(WRITE ${PROJECT_BINARY_DIR}/copyright "${licence}
The kdtour command contains COIN-OR CLP and CoinUtils, unchanged, which are under the Eclipse Public
License (https://www.eclipse.org/legal/). Their source is at https://github.com/coin-or/Clp and
https://github.com/coin-or/CoinUtils. Their authors give no warranty, and accept no liability.
")
install(FILES ${PROJECT_BINARY_DIR}/copyright TYPE DOC)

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
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libtbb-dev, coinor-libclp-dev") # only the library needs them
include(CPack)
