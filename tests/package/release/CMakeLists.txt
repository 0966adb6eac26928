# The project of program.cpp, as a user of release 0.1.0 wrote it.
cmake_minimum_required(VERSION 3.25)
project(written_against_0_1 CXX)

find_package(taper 0.1 REQUIRED COMPONENTS spec props)
add_executable(program program.cpp)
target_link_libraries(program PRIVATE taper::params taper::impl taper::c taper::spec taper::props)
