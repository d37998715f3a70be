// A libFuzzer target. RELICFS_FUZZ_FORMAT names the parser that is given every input, through to
// the writers; "recognition" runs the whole table on a name, a line feed and the file's bytes.

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <random>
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

extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t most);

// A disk image is mostly blank, and no longer one if its size changes. So it is usually mutated in
// place, near a byte that is in use.
extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t most, unsigned seed) {
  constexpr size_t kSmallestDisk = 100'000;
  constexpr size_t kWindow = 32;
  constexpr unsigned kOneFreeMutationIn = 20;
  constexpr int kDraws = 10'000;
  std::minstd_rand random(seed);
  if (size < kSmallestDisk || random() % kOneFreeMutationIn == 0) {
    return LLVMFuzzerMutate(data, size, most);
  }
  size_t place = 0;
  for (int draw = 0; draw < kDraws && (place == 0 || data[place] == 0); ++draw) {
    place = random() % size;
  }
  const size_t start = std::min(place - std::min(place, kWindow / 2), size - kWindow);
  LLVMFuzzerMutate(data + start, kWindow, kWindow);
  return size;
}
