#include "tests/fs/tree_fixture.h"

#include <fcntl.h>
#include <spdlog/spdlog.h>

#include <cstdlib>
#include <thread>

namespace relicfs::test {

TreeFixture::TreeFixture() {
  std::string pattern = testing::TempDir() + "relicfs-XXXXXX";
  source_ = mkdtemp(pattern.data());
  spdlog::set_level(spdlog::level::off);
}

TreeFixture::~TreeFixture() {
  std::error_code ignored;
  std::filesystem::remove_all(source_, ignored);
}

void TreeFixture::put(const std::string& path, const std::string& bytes) const {
  builders::save(at(path), bytes);
  while (!status_at(AT_FDCWD, at(path).c_str())->has_settled()) {
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
}

Entry TreeFixture::entry(const std::string& path) const {
  Entry found{.node = {.folder = tree_->root()}};
  for (const std::filesystem::path& name : std::filesystem::path(path)) {
    if (!found.node.folder) {
      throw std::runtime_error(found.name + " is not a folder");
    }
    found = found.node.folder->find(name.string()).value();
  }
  return found;
}

std::vector<std::string> TreeFixture::names(const std::string& path) const {
  std::vector<std::string> found;
  entry(path).node.folder->list()->visit(0, [&](const Entry& listed, uint64_t /*next*/) {
    found.push_back(listed.name);
    return true;
  });
  std::ranges::sort(found);
  return found;
}

uint64_t TreeFixture::counter(std::string_view name) {
  const std::vector<Tree::Statistic> all = tree_->statistics();
  return std::map(all.begin(), all.end()).at(name);
}

}  // namespace relicfs::test
