relicfs_library(codecs_biloba
  SOURCES formats.cpp
  LINK codecs_core)
