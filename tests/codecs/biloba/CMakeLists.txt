relicfs_test(biloba_test
  SOURCES blocks_test.cpp inlines_test.cpp outline.cpp source_test.cpp
  LINK codecs_biloba builders_biloba)
