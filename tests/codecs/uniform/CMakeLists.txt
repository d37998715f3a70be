relicfs_test(uniform_test
  SOURCES container_test.cpp drawing_test.cpp sprite_test.cpp text_test.cpp videotex_test.cpp
  LINK codecs_uniform codecs_writers builders_uniform)
