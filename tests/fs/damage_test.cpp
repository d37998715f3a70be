#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <set>

#include "codecs/format_table.h"
#include "tests/builders/examples.h"
#include "tests/support/test_input.h"
#include "tests/support/whole_view.h"

namespace relicfs::test {
namespace {

std::vector<builders::ExampleFile> recognised_examples() {
  std::vector<builders::ExampleFile> examples = builders::all_examples();
  std::erase_if(examples, [](const auto& example) { return example.format.empty(); });
  return examples;
}

size_t any_below(size_t limit) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<size_t>(0, limit));
}

// Most of a disk image is blank, and damage there would show nothing.
size_t any_used_place(const std::string& bytes) {
  const size_t place = bytes.find_first_not_of('\0', any_below(bytes.size()));
  return std::min(std::min(place, bytes.size()) + any_below(32), bytes.size() - 1);
}

std::string damaged(std::string bytes) {
  for (size_t faults = any_below(6) + 1; faults > 0 && !bytes.empty(); --faults) {
    const size_t place = any_used_place(bytes);
    switch (any_below(8)) {
      case 0:
        bytes.resize(place);
        break;
      case 1:
        bytes.erase(place, any_below(64));
        break;
      case 2:
        bytes.insert(place, bytes.substr(any_used_place(bytes), any_below(64)));
        break;
      default:
        bytes[place] = static_cast<char>(any_below(256));
    }
  }
  return bytes;
}

TEST(Examples, CoverEveryFormatThatCanBeRecognised) {
  std::set<std::string_view> missing;
  for (const Format& format : all_formats()) {
    if (format.recognise != nullptr) {
      missing.insert(format.name);
    }
  }
  for (const builders::ExampleFile& example : recognised_examples()) {
    missing.erase(example.format);
    const FileMap view = read_whole_view(*find_format(example.format), example.bytes);
    EXPECT_FALSE(view.contains("warnings.txt")) << example.path << view.at("warnings.txt");
  }
  EXPECT_EQ(missing, std::set<std::string_view>());
}

TEST(Damage, AnyCutOrCorruptionGivesATreeThatReadsAtItsStatedSizes) {
  for (const builders::ExampleFile& example : recognised_examples()) {
    rc::detail::TestMetadata about{example.path, example.path};
    const rc::detail::TestResult result = rc::detail::checkTestable(
        [&] {
          const FileMap view =
              read_whole_view(*find_format(example.format), damaged(example.bytes));
          RC_ASSERT(view.contains("info.json"));
        },
        about);
    EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << example.path << ": " << result;
  }
}

}  // namespace
}  // namespace relicfs::test
