taper_label_folder()

# Linked to taper::impl alone, which also shows that the library needs no MPFR, Z3 or RapidCheck.
add_executable(secret_probe secret_probe.cpp)
target_link_libraries(secret_probe PRIVATE taper::impl)

# .ci/constant-time builds this one itself; the target gives clang-tidy its flags.
add_library(memory_sanitizer_probe OBJECT EXCLUDE_FROM_ALL memory_sanitizer_probe.cpp)
target_link_libraries(memory_sanitizer_probe PRIVATE taper::impl)

# Range assertions branch on secrets, and Valgrind cannot run a sanitized program.
if(NOT TAPER_SANITIZE AND CMAKE_CXX_FLAGS_RELEASE MATCHES NDEBUG AND CMAKE_BUILD_TYPE STREQUAL Release)
  set(valgrind ${TAPER_VALGRIND_PROGRAM} --quiet --error-exitcode=1)
  set(memcheck ${valgrind} --suppressions=${CMAKE_CURRENT_SOURCE_DIR}/valgrind.supp
               $<TARGET_FILE:secret_probe>)
  add_test(NAME ConstantTime.SecretsDecideNoBranchOrIndex
    COMMAND ${valgrind} $<TARGET_FILE:secret_probe> fixed)
  add_test(NAME ConstantTime.TheFallbackIsTheFastEnginesOnlyBranch COMMAND ${memcheck})
  add_test(NAME ConstantTime.APlantedBranchIsCaught COMMAND ${memcheck} planted)
  add_test(NAME ConstantTime.ADirectLookUpIsCaught COMMAND ${memcheck} vartime)
  set_tests_properties(ConstantTime.APlantedBranchIsCaught ConstantTime.ADirectLookUpIsCaught
    PROPERTIES PASS_REGULAR_EXPRESSION "uninitialised value")
  add_test(NAME Sampler.AllocatesNothing COMMAND secret_probe allocations)
  if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
    add_test(NAME ConstantTime.TheEnginesHaveNoDivisionOrFloatingPoint
      COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check-instructions ${CMAKE_OBJDUMP}
              $<TARGET_FILE:taper_impl> engine.cpp.o level.cpp.o)
    foreach(level avx2 avx512)
      add_test(NAME Simd.${level}SharesNoCode COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check-levels
               ${CMAKE_NM} impl::${level} $<TARGET_OBJECTS:taper_${level}> COMMAND_EXPAND_LISTS)
      add_test(NAME Simd.${level}SharesNoCodeInTheProofs COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check-levels
               ${CMAKE_NM} real_${level} $<TARGET_OBJECTS:real_${level}>)
    endforeach()
  endif()
endif()
