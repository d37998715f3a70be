relicfs_builders(builders_mail SOURCES examples.cpp)
