relicfs_test(mail_test
  SOURCES header_test.cpp mailbox_test.cpp opened_mail.cpp parts_test.cpp reader_test.cpp
  LINK codecs_mail builders_mail)
