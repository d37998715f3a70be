file(GLOB sources CONFIGURE_DEPENDS *.cpp)
relicfs_test(writers_test SOURCES ${sources} LINK codecs_writers)
