pkg_check_modules(ZVBI REQUIRED IMPORTED_TARGET zvbi-0.2)

relicfs_library(codecs_uniform
  SOURCES
    attachments.cpp
    composer.cpp
    encoding.cpp
    fields.cpp
    file_type.cpp
    flow.cpp
    formats.cpp
    formatter.cpp
    introducer.cpp
    settings.cpp
    tables.cpp
    tokens.cpp
    sprite/palette.cpp
    sprite/screen_mode.cpp
    sprite/sprite.cpp
    vdu/canvas.cpp
    vdu/drawing.cpp
    vdu/font.cpp
    vdu/plot.cpp
    vdu/shapes.cpp
    vdu/vdu_driver.cpp
    videotex/cept.cpp
    videotex/display.cpp
    videotex/painter.cpp
    videotex/teletext.cpp
    videotex/terminal.cpp
  LINK codecs_core PkgConfig::ZVBI)
