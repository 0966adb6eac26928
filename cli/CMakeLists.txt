taper_add_layer(cli
  audit.cpp
  circuit.cpp
  command.cpp
  depth.cpp
  diff.cpp
  eval.cpp
  figures.cpp
  input.cpp
  keygen.cpp
  ledger.cpp
  merge.cpp
  oracle.cpp
  parameters.cpp
  plan.cpp
  plan_report.cpp
  plot.cpp
  protocol.cpp
  prove.cpp
  report.cpp
  run_record.cpp
  runner.cpp
  sample.cpp
  sample_file.cpp
  sample_text.cpp
  second_solver.cpp
  streams.cpp
  vectors.cpp
  verify.cpp)
target_link_libraries(taper_cli PUBLIC taper::proofs taper::props PRIVATE Threads::Threads)
taper_compile_in_batches(taper_cli)
target_compile_definitions(taper_cli PRIVATE TAPER_VERSION="${PROJECT_VERSION}")

add_executable(taper main.cpp)
target_link_libraries(taper PRIVATE taper::cli CLI11::CLI11 fmt::fmt)
set_target_properties(taper PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
