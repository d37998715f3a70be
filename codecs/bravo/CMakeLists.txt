relicfs_library(codecs_bravo LINK codecs_core)
