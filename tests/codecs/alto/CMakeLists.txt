relicfs_test(alto_test SOURCES alto_test.cpp LINK codecs_alto builders_alto)
