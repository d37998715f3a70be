relicfs_library(codecs_alto LINK codecs_core)
