relicfs_test(bravo_test SOURCES bravo_test.cpp LINK codecs_bravo codecs_writers builders_bravo)
