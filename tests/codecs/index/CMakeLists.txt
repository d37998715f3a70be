relicfs_test(index_test LINK codecs_mail codecs_writers)
