cmake_minimum_required(VERSION 3.21)
project(round_trip LANGUAGES CXX)

# With -DKDTOUR_URL=<git URL> kdtour is fetched and built along; otherwise it must be installed.
if(KDTOUR_URL)
  set(KDTOUR_TAG main CACHE STRING "The branch, tag or commit to fetch")
  include(FetchContent)
  FetchContent_Declare(kdtour GIT_REPOSITORY ${KDTOUR_URL} GIT_TAG ${KDTOUR_TAG})
  FetchContent_MakeAvailable(kdtour)
else()
  find_package(kdtour REQUIRED)
endif()

add_executable(round_trip main.cpp)
target_link_libraries(round_trip PRIVATE kdtour::kdtour)

# Proofs come with a target of their own, which needs COIN-OR CLP.
if(TARGET kdtour::exact)
  add_executable(proof EXCLUDE_FROM_ALL proof.cpp)
  target_link_libraries(proof PRIVATE kdtour::exact)
endif()
