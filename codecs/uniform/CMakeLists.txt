relicfs_library(codecs_uniform
  SOURCES formats.cpp
  LINK codecs_core)
