# Compiles the library's word code once more, for one form, in the namespace taper::NAME.
function(taper_add_calls name form)
  add_library(${name} OBJECT $<IF:$<STREQUAL:${form},scalar>,scalar.cpp,lanes.cpp>)
  target_compile_definitions(${name} PRIVATE impl=${name} TAPER_LEVEL=${form})
  target_compile_options(${name} PRIVATE -fno-access-control -DNDEBUG)
  target_include_directories(${name} PRIVATE ${PROJECT_BINARY_DIR}/include/proofs ${PROJECT_BINARY_DIR}/include/impl)
  target_link_libraries(${name} PRIVATE taper::params)
  target_sources(taper_proofs PRIVATE $<TARGET_OBJECTS:${name}>)
endfunction()

# The macros pick a form's code on any processor, and the models stand in for its instructions.
set(macros_avx2 -D__AVX2__)
set(macros_avx512 -D__AVX2__ -D__AVX512IFMA__)
foreach(form scalar portable avx2 avx512)
  taper_add_calls(recorded_${form} ${form})
  target_include_directories(recorded_${form} BEFORE PRIVATE ../models)
  target_compile_options(recorded_${form} PRIVATE -U__AVX2__ -U__AVX512IFMA__ ${macros_${form}})
  taper_compile_quickly(recorded_${form})
  taper_add_calls(real_${form} ${form})
endforeach()

taper_compile_quickly(real_scalar)
taper_compile_quickly(real_portable)
target_compile_options(real_portable PRIVATE -U__AVX2__ -U__AVX512IFMA__)
# Unoptimized, these would hold copies of inline functions that other files could be linked to.
foreach(form avx2 avx512)
  get_target_property(instructions taper_${form} TAPER_INSTRUCTIONS)
  target_compile_options(real_${form} PRIVATE ${instructions} -O1)
endforeach()
