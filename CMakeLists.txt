cmake_minimum_required(VERSION 3.25)
project(taper VERSION 0.1.0 LANGUAGES CXX)

option(TAPER_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(TAPER_BENCHMARKS "Add the benchmarks, which need their peers" OFF)
option(TAPER_SANITIZE "Build with ASan and UBSan" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/Dependencies.cmake)
include(cmake/Layers.cmake)

add_subdirectory(spec/params)
add_subdirectory(spec)
add_subdirectory(impl)
add_subdirectory(proofs)
add_subdirectory(props)
add_subdirectory(cli)

if(TAPER_BENCHMARKS)
  add_subdirectory(impl/bench)
endif()

if(TAPER_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
