relicfs_builders(builders_mail SOURCES examples.cpp mail_builder.cpp)
