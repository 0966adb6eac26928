taper_add_layer(proofs
  proofs.cpp
  bounds/probability.cpp
  bounds/totals.cpp
  circuit/depth_bounds.cpp
  circuit/gates.cpp
  family/chain.cpp
  family/coupling.cpp
  family/noise_rates.cpp
  sampler/bit_vectors.cpp
  sampler/distance.cpp
  sampler/error_bound.cpp
  sampler/error_rules.cpp
  sampler/error_tracker.cpp
  sampler/fast/error.cpp
  sampler/fast/filter.cpp
  sampler/fast/rules.cpp
  sampler/fast/short_arithmetic.cpp
  sampler/fast/tables.cpp
  sampler/gaps.cpp
  sampler/newton.cpp
  sampler/real_inputs.cpp
  sampler/rounding.cpp
  sampler/sieve/decision.cpp
  sampler/sieve/error.cpp
  sampler/sieve/sieve_arithmetic.cpp
  sampler/stages.cpp
  sampler/taylor.cpp
  sampler/taylor_induction.cpp
  sampler/term_arithmetic.cpp
  seam/development.cpp
  seam/facts.cpp
  seam/printer.cpp
  seam/recheck.cpp
  seam/statements.cpp
  seam/written.cpp
  solver/arguments.cpp
  solver/axioms/binary.cpp
  solver/axioms/calculus.cpp
  solver/evaluator.cpp
  solver/functions.cpp
  solver/lemma.cpp
  solver/linear_form.cpp
  solver/obligation.cpp
  solver/proof.cpp
  solver/relaxation.cpp
  solver/script_writer.cpp
  solver/second_solver.cpp
  solver/spot_check.cpp
  solver/terms.cpp
  tree/asymptotics.cpp
  tree/hash.cpp
  tree/pad.cpp
  tree/tree.cpp
  word/arithmetic.cpp
  word/bit_encoder.cpp
  word/bit_lemma.cpp
  word/code.cpp
  word/definitions.cpp
  word/divide.cpp
  word/fraction_lanes.cpp
  word/linear_encoder.cpp
  word/linear_lemma.cpp
  word/modular_product.cpp
  word/modulus.cpp
  word/number.cpp
  word/products.cpp
  word/rounding.cpp
  word/sieve_lanes.cpp
  word/trace.cpp
  word/trial.cpp
  word/word_lemma.cpp)
taper_order_parts(proofs solver sampler word family tree circuit bounds proofs seam)
target_link_libraries(taper_proofs PUBLIC taper::spec taper::impl PRIVATE PkgConfig::TAPER_Z3 Threads::Threads)
taper_precompile(taper_proofs <boost/multiprecision/gmp.hpp> <z3++.h>)
taper_compile_quickly(taper_proofs)

# The program carries Coq's files, in the order of their project.
file(STRINGS coq/_CoqProject files REGEX "\\.v$")
set(modules "")
foreach(file ${files})
  file(READ coq/${file} text)
  get_filename_component(module ${file} NAME_WE)
  string(APPEND modules "{\"${module}\", R\"embedded(${text})embedded\"},\n")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS coq/${file})
endforeach()
file(CONFIGURE OUTPUT embedded/modules.inc CONTENT "@modules@" @ONLY)
file(READ coq/assumptions.txt text)
file(CONFIGURE OUTPUT embedded/assumptions.inc CONTENT "R\"embedded(@text@)embedded\"\n" @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS coq/_CoqProject coq/assumptions.txt)
set_source_files_properties(seam/written.cpp PROPERTIES INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR})

add_subdirectory(word/calls)
