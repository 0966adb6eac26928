taper_label_folder()

# .ci/aarch64 builds this one for that machine too.
add_executable(known_answers known_answers.cpp)
target_link_libraries(known_answers PRIVATE taper::impl)
add_test(NAME Machines.TheLibraryAloneGivesTheKnownAnswers
  COMMAND known_answers ${PROJECT_SOURCE_DIR}/tests/data)

# The linker takes these in place of the library's own. Under the sanitizers the target only gives
# clang-tidy its flags.
add_library(emulated_avx512 OBJECT EXCLUDE_FROM_ALL
  ${taper_level_sources} ${PROJECT_SOURCE_DIR}/impl/simd/simd.cpp)
target_include_directories(emulated_avx512 BEFORE PRIVATE avx512)
target_compile_definitions(emulated_avx512 PRIVATE
  TAPER_LEVEL=avx512 TAPER_EMULATED_AVX512 __AVX2__ __AVX512IFMA__)
target_compile_options(emulated_avx512 PRIVATE -O1 -fno-inline -Wno-psabi)
target_link_libraries(emulated_avx512 PUBLIC taper::impl PRIVATE fmt::fmt)

add_executable(emulated_checks emulated_checks.cpp)
target_link_libraries(emulated_checks PRIVATE emulated_avx512 taper::props)
add_executable(emulated_known_answers known_answers.cpp)
target_link_libraries(emulated_known_answers PRIVATE emulated_avx512)

add_library(emulated_calls OBJECT EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/proofs/word/calls/lanes.cpp)
target_include_directories(emulated_calls BEFORE PRIVATE avx512)
target_compile_definitions(emulated_calls PRIVATE impl=emulated_calls TAPER_LEVEL=avx512 __AVX2__ __AVX512IFMA__)
target_compile_options(emulated_calls PRIVATE -O0 -DNDEBUG -fno-access-control -Wno-psabi)
target_link_libraries(emulated_calls PUBLIC taper::proofs)
add_executable(emulated_words emulated_words.cpp)
target_link_libraries(emulated_words PRIVATE emulated_avx512 emulated_calls PkgConfig::TAPER_Z3)
taper_compile_quickly(emulated_words)

if(TAPER_SANITIZE)
  set_target_properties(emulated_checks emulated_known_answers emulated_words PROPERTIES EXCLUDE_FROM_ALL ON)
else()
  add_test(NAME Machines.EmulatedAvx512PassesTheChecks COMMAND emulated_checks)
  add_test(NAME Machines.EmulatedAvx512AgreesWithTheProvedTraces COMMAND emulated_words)
  add_test(NAME Machines.EmulatedAvx512GivesTheKnownAnswers
    COMMAND emulated_known_answers ${PROJECT_SOURCE_DIR}/tests/data)
  set_tests_properties(Machines.EmulatedAvx512GivesTheKnownAnswers PROPERTIES ENVIRONMENT TAPER_SIMD=avx512)
endif()
