relicfs_library(codecs_alto
  SOURCES formats.cpp
  LINK codecs_core)
