taper_add_layer(audit
  bins.cpp
  histogram.cpp
  tally.cpp
  diagnosis/diagnosis.cpp
  diagnosis/suspects.cpp
  read/array.cpp
  read/cells.cpp
  read/file.cpp
  read/pieces.cpp
  read/text.cpp
  tests/resolution.cpp
  tests/tests.cpp)
target_link_libraries(taper_audit PUBLIC taper::base PRIVATE Boost::headers)
target_compile_options(taper_audit PRIVATE ${taper_fuzz_coverage})
taper_share_precompiled(taper_audit taper_base)
