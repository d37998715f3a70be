relicfs_library(codecs_bravo
  SOURCES formats.cpp
  LINK codecs_core)
