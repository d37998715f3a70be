relicfs_test(geos_test
  SOURCES disk_test.cpp geowrite_test.cpp pictures_test.cpp reading.cpp
  LINK codecs_geos codecs_writers builders_geos)
