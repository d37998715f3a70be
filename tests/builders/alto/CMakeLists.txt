relicfs_builders(builders_alto SOURCES alto_builder.cpp examples.cpp LINK builders_bravo)
