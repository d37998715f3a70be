pkg_check_modules(GMIME REQUIRED IMPORTED_TARGET gmime-3.0)

relicfs_library(codecs_mail
  SOURCES
    address.cpp
    address_syntax.cpp
    batch.cpp
    converter.cpp
    date.cpp
    envelope.cpp
    formats.cpp
    gmime.cpp
    header.cpp
    header_writer.cpp
    indexer.cpp
    labels.cpp
    lines.cpp
    mime.cpp
    mime_limits.cpp
    mime_text.cpp
    mule.cpp
    parts.cpp
    reader.cpp
    side_threads.cpp
    split_mbox.cpp
    split_sections.cpp
    split_tops20.cpp
    stored_message.cpp
    text_form.cpp
    uuencode.cpp
    window.cpp
  LINK codecs_core PkgConfig::GMIME PkgConfig::XXHASH Threads::Threads)
