# kdtour::exact, which adds proofs to the library. It is the only target that needs COIN-OR CLP.

find_path(KDTOUR_CLP_HEADERS ClpSimplex.hpp PATH_SUFFIXES coin coin-or clp/coin coin/clp)
if(NOT KDTOUR_CLP_HEADERS AND NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()
find_path(KDTOUR_COIN_HEADERS CoinPragma.hpp PATH_SUFFIXES coin coin-or coinutils/coin REQUIRED)
find_library(KDTOUR_CLP_LIBRARY Clp REQUIRED)
find_library(KDTOUR_COIN_LIBRARY CoinUtils REQUIRED)

kdtour_add_library_layer(kdtour_exact)
add_library(kdtour::exact ALIAS kdtour_exact)
set_target_properties(kdtour_exact PROPERTIES EXPORT_NAME exact)
if(NOT PROJECT_IS_TOP_LEVEL)
  set_target_properties(kdtour_exact PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
target_include_directories(kdtour_exact SYSTEM PRIVATE ${KDTOUR_CLP_HEADERS} ${KDTOUR_COIN_HEADERS})
target_link_libraries(kdtour_exact PUBLIC kdtour_api PRIVATE kdtour_engine)
# The library calls this if it is linked in.
target_link_options(kdtour_exact INTERFACE LINKER:--undefined=kdtour_add_prover)

# The shared CLP loads LAPACK, which we never call. That is often OpenBLAS, which starts threads and
# takes memory as it loads. So the command has CLP built in, where there are archives of it.
set(clp ${KDTOUR_CLP_LIBRARY} ${KDTOUR_COIN_LIBRARY})
find_library(KDTOUR_CLP_ARCHIVE libClp.a)
find_library(KDTOUR_COIN_ARCHIVE libCoinUtils.a)
if(KDTOUR_CLP_ARCHIVE AND KDTOUR_COIN_ARCHIVE AND PROJECT_IS_TOP_LEVEL AND NOT SKBUILD)
  set(built_in ${KDTOUR_CLP_ARCHIVE} ${KDTOUR_COIN_ARCHIVE} bz2 z
               -Wl,--defsym=dgetrf_=0 -Wl,--defsym=dgetrs_=0)
  set(is_program $<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>)
  foreach(item IN LISTS built_in)
    target_link_libraries(kdtour_exact INTERFACE $<BUILD_INTERFACE:$<${is_program}:${item}>>)
  endforeach()
  foreach(item IN LISTS clp)
    target_link_libraries(kdtour_exact INTERFACE
      $<BUILD_INTERFACE:$<$<NOT:${is_program}>:${item}>> $<INSTALL_INTERFACE:${item}>)
  endforeach()
else()
  target_link_libraries(kdtour_exact INTERFACE ${clp})
endif()
