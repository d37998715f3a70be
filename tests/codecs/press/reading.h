#pragma once

#include <string>
#include <variant>

#include "codecs/press/formats.h"
#include "codecs/writers/sheet_text.h"
#include "codecs/writers/warnings.h"
#include "tests/builders/press/press_builder.h"
#include "tests/support/test_input.h"

namespace relicfs::test {

constexpr int kSheetTop = 27940;

struct PressReading {
  explicit PressReading(const TestInput& file)
      : decoded(press::formats()[0].decode(file.input())) {}
  explicit PressReading(const builders::press::File& file)
      : PressReading(TestInput(file.bytes())) {}
  explicit PressReading(const builders::press::Entity& entity)
      : PressReading(builders::press::File{.pages = {{entity}}}) {}

  const Printout& printout() const { return std::get<Printout>(decoded.model); }
  std::string text(size_t page = 0) const { return write_sheet_text(printout(), page); }
  std::string warnings() const { return write_warnings(decoded.report); }

  // Of the first page.
  template <typename Kind>
  const Kind& mark(size_t index) const {
    return std::get<Kind>(printout().sheets.at(0).marks.at(index));
  }

  Decoded decoded;
};

}  // namespace relicfs::test
