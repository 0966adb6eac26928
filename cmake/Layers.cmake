set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options(-Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion)

# A project that includes taper and names no build type still gets optimized code, and none of the
# range assertions, which branch on secrets.
add_compile_options("$<$<CONFIG:>:-O2;-DNDEBUG>")

# clang 19 reports a deprecated call inside libstdc++ 12's own stable_sort.
add_compile_options($<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)

if(TAPER_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

# Lets libFuzzer see into the parsers.
set(taper_fuzz_coverage $<$<AND:$<BOOL:${TAPER_SANITIZE}>,$<CXX_COMPILER_ID:Clang>>:-fsanitize=fuzzer-no-link>)

# Inside another project, a target is built only if something links it.
function(taper_build_on_demand target)
  if(NOT PROJECT_IS_TOP_LEVEL)
    set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endfunction()

# Makes the current folder the library taper::NAME, with its headers at "taper/NAME/...".
# Each layer has an include root of its own, so including a layer that is not linked fails.
function(taper_add_layer name)
  set(root ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${root}/taper)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${root}/taper/${name} SYMBOLIC)
  add_library(taper_${name} STATIC ${ARGN})
  add_library(taper::${name} ALIAS taper_${name})
  taper_build_on_demand(taper_${name})
  target_compile_features(taper_${name} PUBLIC cxx_std_20)
  target_include_directories(taper_${name} PUBLIC $<BUILD_INTERFACE:${root}>)
  target_link_libraries(taper_${name} PRIVATE fmt::fmt)
endfunction()

# Boost's and GoogleTest's headers cost more than our code, so these targets read them once for
# eight sources. A name in an unnamed namespace must therefore be unique within its target.
function(taper_compile_in_batches target)
  if(NOT DEFINED CMAKE_UNITY_BUILD)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON)
  endif()
endfunction()
