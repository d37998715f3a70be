relicfs_test(fs_test
  SOURCES cache_test.cpp changing_source_test.cpp damage_test.cpp layout_test.cpp names_test.cpp
          node_table_test.cpp tree_fixture.cpp tree_test.cpp read_ahead_test.cpp
          ../mount-tool/confinement_test.cpp
  LINK builders tool whole_view)
