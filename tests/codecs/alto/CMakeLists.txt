relicfs_test(alto_test LINK codecs_alto builders_alto)
