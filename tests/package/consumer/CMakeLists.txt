# A project outside taper. `check` builds it beside the manual's examples.
cmake_minimum_required(VERSION 3.25)
project(consumer C CXX)

if(TAPER_URL)
  include(FetchContent)
  FetchContent_Declare(taper GIT_REPOSITORY ${TAPER_URL} GIT_TAG main)
  FetchContent_MakeAvailable(taper)
else()
  find_package(taper 0.1 REQUIRED COMPONENTS ${TAPER_PARTS})
endif()

add_executable(example example.cpp)
target_link_libraries(example PRIVATE taper::impl)
add_executable(example_in_c example.c)
target_link_libraries(example_in_c PRIVATE taper::c)

if(TARGET taper::props)
  add_executable(own_family own_family.cpp)
  target_link_libraries(own_family PRIVATE taper::props)
endif()
