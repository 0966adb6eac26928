taper_label_folder()

# `check` builds these outside the project; the target gives clang-tidy their flags.
add_library(outside_programs OBJECT EXCLUDE_FROM_ALL consumer/own_family.cpp release/program.cpp)
target_link_libraries(outside_programs PRIVATE taper::props taper::c)
target_include_directories(outside_programs PRIVATE ${taper_forwarding_root})

# An outside program cannot link sanitized archives.
if(TAPER_SANITIZE)
  return()
endif()

find_program(TAPER_DPKG_SHLIBDEPS dpkg-shlibdeps)
set(modes fetched family library program release)
if(TAPER_DPKG_SHLIBDEPS)
  list(APPEND modes deb)
endif()
foreach(mode ${modes})
  add_test(NAME Package.${mode}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check ${mode} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  set_tests_properties(Package.${mode} PROPERTIES COST 100)
endforeach()
set_tests_properties(Package.program PROPERTIES ENVIRONMENT TAPER_SHARDS=${taper_shards} FIXTURES_REQUIRED shards)
