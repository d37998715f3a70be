relicfs_test(printing_test LINK codecs)
