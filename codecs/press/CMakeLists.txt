relicfs_library(codecs_press LINK codecs_core)
