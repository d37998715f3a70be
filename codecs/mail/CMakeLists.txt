relicfs_library(codecs_mail
  SOURCES formats.cpp
  LINK codecs_core)
