// A libFuzzer target. RELICFS_FUZZ_FORMAT names the parser that is given every input, through to
// the writers; "recognition" runs the whole table on a name, a line feed and the file's bytes.

#include <cstdint>
#include <cstdlib>
#include <stdexcept>

#include "codecs/format_table.h"
#include "tests/support/test_input.h"
#include "tests/support/whole_view.h"

namespace relicfs {
namespace {

// Null for recognition.
const Format* chosen_format() {
  const char* name = std::getenv("RELICFS_FUZZ_FORMAT");  // NOLINT(concurrency-mt-unsafe)
  const Format* format = name == nullptr ? nullptr : find_format(name);
  if (format == nullptr && (name == nullptr || std::string_view(name) != "recognition")) {
    throw std::invalid_argument("set RELICFS_FUZZ_FORMAT to a format or to 'recognition'");
  }
  return format;
}

void fuzz_recognition(const std::string& input) {
  const size_t line_end = std::min(input.find('\n'), input.size());
  const std::string name = input.substr(0, line_end);
  const std::string bytes = input.substr(std::min(line_end + 1, input.size()));
  test::TestInput file(bytes, name);
  // The parsers of sidecars are reached only in this way.
  file.beside(name + ".inf", bytes).beside("User.cm", bytes);
  if (const Format* format = recognise(file.input())) {
    decode(*format, file.input());
  }
}

}  // namespace
}  // namespace relicfs

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  static const relicfs::Format* const format = relicfs::chosen_format();
  const std::string input(reinterpret_cast<const char*>(data), size);
  if (format == nullptr) {
    relicfs::fuzz_recognition(input);
  } else {
    relicfs::test::read_whole_view(*format, input);
  }
  return 0;
}
