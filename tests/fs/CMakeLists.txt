relicfs_test(fs_test
  SOURCES cache_test.cpp changing_source_test.cpp damage_test.cpp layout_test.cpp names_test.cpp
          node_table_test.cpp tree_fixture.cpp tree_test.cpp
  LINK builders fs_fuse whole_view)
