taper_label_folder()

taper_add_test_program(docs_tests manual_test.cpp)
target_link_libraries(docs_tests PRIVATE GTest::gtest_main)
taper_discover_tests(docs_tests TEST_FILTER -Manual.ItsCommands* PROPERTIES LABELS quick)
if(NOT TAPER_SANITIZE)
  taper_discover_tests(docs_tests TEST_FILTER Manual.ItsCommands*
    PROPERTIES ENVIRONMENT TAPER_SHARDS=${taper_shards} FIXTURES_REQUIRED shards)
endif()
