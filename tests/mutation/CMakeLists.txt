taper_label_folder(quick)

add_test(NAME Mutation.EveryFaultStillHasItsPlace
  COMMAND ${TAPER_PYTHON3_PROGRAM} ${CMAKE_CURRENT_SOURCE_DIR}/mutate.py --list)

# draw.py builds these itself; the target gives clang-tidy their flags.
find_path(TAPER_LLVM_HEADERS llvm/Passes/PassPlugin.h PATHS /usr/include/llvm-19 NO_DEFAULT_PATH)
if(TAPER_SANITIZE AND TAPER_LLVM_HEADERS)
  add_library(mutant_pass OBJECT EXCLUDE_FROM_ALL plugin.cpp switch.cpp)
  target_include_directories(mutant_pass SYSTEM PRIVATE ${TAPER_LLVM_HEADERS} /usr/include/llvm-c-19)
  target_compile_features(mutant_pass PRIVATE cxx_std_20)
  target_compile_definitions(mutant_pass PRIVATE
    TAPER_ROOT="" TAPER_DRAWS=20 TAPER_FIRST_DRAW=0 TAPER_MUTANT_LIST="")
endif()
