# What Bravo and Press share.
relicfs_library(codecs_xerox LINK codecs_core)
