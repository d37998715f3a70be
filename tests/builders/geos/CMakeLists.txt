relicfs_builders(builders_geos SOURCES disk_builder.cpp examples.cpp file_builder.cpp)
