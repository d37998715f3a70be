relicfs_test(support_test)
