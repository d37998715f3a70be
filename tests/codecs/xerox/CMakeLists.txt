relicfs_test(xerox_test LINK codecs_xerox builders_bravo)
