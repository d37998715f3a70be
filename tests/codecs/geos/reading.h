#pragma once

#include <gmock/gmock.h>

#include <string>
#include <string_view>
#include <vector>

#include "codecs/format.h"
#include "tests/builders/geos/file_builder.h"
#include "tests/support/test_input.h"

namespace relicfs::geos {

namespace build = builders::geos;

// Empty if no GEOS format recognises the input.
std::string_view format_of(const test::TestInput& input);

// What the format that recognises a file makes of it.
struct Reading : Decoded {
  explicit Reading(const test::TestInput& input);
  explicit Reading(std::string bytes) : Reading(test::TestInput(std::move(bytes))) {}
  explicit Reading(const build::File& file) : Reading(build::convert(file)) {}

  const Document& document() const { return std::get<Document>(model); }
  const Volume& volume() const { return std::get<Volume>(model); }
  std::vector<std::string> pages() const;
  const Paragraph& paragraph(size_t index, size_t page = 0) const;
  const Image& image(size_t index = 0) const { return document().pictures.at(index).image; }
  std::string fact(std::string_view key) const;
};

// One line for each warning, after "lost: " if some content is not shown.
std::string complaints(const Report& report);

// A V2.1 page with a ruler and a font.
std::string page_of(std::string_view text);

}  // namespace relicfs::geos
