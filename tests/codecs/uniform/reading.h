#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <string>
#include <vector>

#include "codecs/uniform/formats.h"
#include "codecs/writers/text.h"
#include "tests/builders/uniform/uniform_builder.h"
#include "tests/support/test_input.h"

namespace relicfs::uniform_test {

using namespace std::literals;
using namespace builders::uniform;
using test::TestInput;
using testing::ElementsAre;
using testing::HasSubstr;

// A decoded file, with short ways to its parts.
struct Reading : Decoded {
  explicit Reading(const TestInput& file, size_t format = 0)
      : Decoded(uniform::formats()[format].decode(file.input())) {}
  explicit Reading(std::string bytes) : Reading(TestInput(std::move(bytes))) {}

  const Document& document() const { return std::get<Document>(model); }
  const Blocks& blocks() const { return document().pages.at(0).blocks; }
  std::string text(size_t page = 0) const { return write_page_text(document(), page); }
  const Paragraph& paragraph(size_t index = 0) const {
    return std::get<Paragraph>(blocks().at(index).value);
  }
  template <typename Item>
  const Item& item(size_t index) const {
    return std::get<Item>(paragraph().content.at(index));
  }
  const TextStyle& style(size_t index) const { return item<Run>(index).style; }
  const Image& image(size_t index = 0) const { return document().pictures.at(index).image; }
  std::string fact(std::string_view key) const { return *metadata.get<std::string>(key); }

  std::string warnings() const {
    std::string all;
    for (const Warning& warning : report.warnings()) {
      all += std::to_string(warning.offset) + ": " + warning.text + "\n";
    }
    return all;
  }
  // The warnings, if they say that content was lost.
  std::string losses() const { return report.lost_content() ? warnings() : ""; }
};

inline std::string repeated(std::string_view part, size_t count) {
  std::string all;
  while (count-- > 0) {
    all += part;
  }
  return all;
}

}  // namespace relicfs::uniform_test
