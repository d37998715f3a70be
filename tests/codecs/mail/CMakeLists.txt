relicfs_test(mail_test LINK codecs_mail builders_mail)
