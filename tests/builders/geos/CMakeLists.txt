relicfs_builders(builders_geos SOURCES examples.cpp)
