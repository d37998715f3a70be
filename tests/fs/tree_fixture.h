#pragma once

#include <gmock/gmock.h>

#include <filesystem>

#include "codecs/format_table.h"
#include "codecs/support/errors.h"
#include "fs/tree/tree.h"
#include "tests/builders/bravo/bravo_builder.h"
#include "tests/builders/examples.h"

namespace relicfs::test {

inline std::string letter(const std::string& subject, const std::string& body = "Hello.\n",
                          const std::string& labels = ",") {
  return "\f\n0," + labels +
         "\n*** EOOH ***\nDate: Mon, 6 Jan 1986 12:00:00 +0000\nFrom: alice@example.org\n"
         "Subject: " +
         subject + "\n\n" + body + "\x1F";
}

inline std::string mailbox(const std::string& letters) {
  return "BABYL OPTIONS:\nVersion: 5\n\x1F" + letters;
}

inline std::string memo(const std::string& text) {
  return builders::bravo_paragraph("l4445e12", {{.text = text, .flags = "b"}});
}

// A source folder of its own, and a tree over it, without FUSE.
class TreeFixture : public testing::Test {
 public:
  TreeFixture();
  ~TreeFixture() override;

 protected:
  std::filesystem::path at(const std::string& path) const { return source_ / path; }
  // Waits until the file has settled, so that it is not read twice.
  void put(const std::string& path, const std::string& bytes) const;

  Tree& open(Settings settings = {}, const std::string& path = "") {
    settings.recheck_after = {};
    return tree_.emplace(at(path), std::move(settings));
  }

  // Throws if there is no such entry.
  Entry entry(const std::string& path) const;
  std::vector<std::string> names(const std::string& path) const;
  std::string read(const std::string& path) const { return read(entry(path).node); }
  static std::string read(const Node& node) {
    return node.files->read(node.slot, 0, node.attributes().size + 1);
  }
  uint64_t counter(std::string_view name);
  Tree& tree() { return *tree_; }

 private:
  std::filesystem::path source_;
  std::optional<Tree> tree_;
};

}  // namespace relicfs::test
