taper_label_folder()

taper_add_test_program(ledger_tests checks_test.cpp)

# The manual and the package, which need the shards, are not tested under the sanitizers.
if(TAPER_SANITIZE)
  taper_discover_tests(ledger_tests)
  return()
endif()

add_test(NAME Ledger.OldShardsAreRemoved COMMAND sh -c "rm -rf \"$0\" && mkdir \"$0\"" ${taper_shards})
set_tests_properties(Ledger.OldShardsAreRemoved PROPERTIES FIXTURES_SETUP shard_folder)
taper_discover_tests(ledger_tests
  PROPERTIES ENVIRONMENT TAPER_SHARDS=${taper_shards} FIXTURES_REQUIRED shard_folder FIXTURES_SETUP shards)
