relicfs_test(writers_test LINK codecs_writers)
