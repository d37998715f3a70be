relicfs_library(codecs_bravo
  SOURCES
    appearance.cpp
    characters.cpp
    file_name.cpp
    formats.cpp
    paragraphs.cpp
    profile.cpp
    recognition.cpp
    trailer.cpp
    typesetter.cpp
    user_cm.cpp
    wide_copy.cpp
  LINK codecs_core)
