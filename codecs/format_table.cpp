#include "codecs/format_table.h"

#include <algorithm>
#include <vector>

#include "codecs/alto/formats.h"
#include "codecs/archive/formats.h"
#include "codecs/biloba/formats.h"
#include "codecs/bravo/formats.h"
#include "codecs/geos/formats.h"
#include "codecs/mail/formats.h"
#include "codecs/press/formats.h"
#include "codecs/support/ascii.h"
#include "codecs/support/errors.h"
#include "codecs/uniform/formats.h"

namespace relicfs {
namespace {

std::vector<Format> make_table() {
  // Signatures and fixed sizes come before formats that go by name or by the look of their text.
  const auto families = {
      archives::formats(),  //
      geos::formats(),      //
      alto::formats(),      //
      mail::formats(),      //
      press::formats(),     //
      uniform::formats(),   //
      biloba::formats(),    //
      bravo::formats(),     //
  };
  std::vector<Format> table;
  for (const std::span<const Format> family : families) {
    table.insert(table.end(), family.begin(), family.end());
  }
  return table;
}

bool recognises(const Format& format, const Input& input) {
  try {
    return format.recognise != nullptr && format.recognise(input);
  } catch (const FormatError&) {
    return false;
  }
}

}  // namespace

std::span<const Format> all_formats() {
  static const std::vector<Format> table = make_table();
  return table;
}

const Format* find_format(std::string_view name) {
  const auto table = all_formats();
  const auto found = std::ranges::find_if(
      table, [&](const Format& format) { return ascii::iequals(format.name, name); });
  return found == table.end() ? nullptr : &*found;
}

const Format* recognise(const Input& input) {
  // A Mac keeps each file's attributes as ._NAME, which a format that goes by name would claim.
  constexpr std::string_view kAppleDoubleMark("\0\5\x16\7", 4);
  if (input.name.starts_with("._") && input.head.starts_with(kAppleDoubleMark)) {
    return nullptr;
  }
  const auto table = all_formats();
  const auto found =
      std::ranges::find_if(table, [&](const Format& format) { return recognises(format, input); });
  return found == table.end() ? nullptr : &*found;
}

Decoded decode(const Format& format, const Input& input) {
  try {
    Decoded decoded = format.decode(input);
    if (decoded.typesetter && decoded.typesetter->may_warn()) {
      decoded.report.append(decoded.typesetter->typeset().report);
    }
    return decoded;
  } catch (const FormatError& error) {
    Decoded failed;
    failed.report.lose(error.offset(), error.what());
    return failed;
  }
}

}  // namespace relicfs
