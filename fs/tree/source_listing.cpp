#include "fs/tree/source_listing.h"

#include <algorithm>
#include <future>

#include "codecs/support/cores.h"
#include "fs/source/path.h"
#include "fs/tree/attributes.h"

namespace relicfs {
namespace {

constexpr size_t kLongestRun = 1024;
// Enough to repay starting a thread.
constexpr size_t kEntriesPerThread = 64;
constexpr size_t kMostThreads = 4;

}  // namespace

std::optional<Entry> SourceListing::examine(const Descriptor& open, uint64_t index) const {
  const std::string& name = (*names_)[index];
  try {
    return folder_->examine(open, name);
  } catch (const std::system_error&) {
    const Attributes unknown{.type = FileType::kSpecial,
                             .inode = inode_of_path(join_path(folder_->path(), name))};
    return Entry{.name = name, .attributes = unknown, .complete = false};
  }
}

SourceListing::Run SourceListing::examine_run(const Descriptor& open, uint64_t begin) const {
  // Short at first, for one who only asks whether the folder is empty.
  const auto length = static_cast<size_t>(
      std::min<uint64_t>({end() - begin, begin + (2 * kEntriesPerThread), kLongestRun}));
  Run run{begin, std::vector<std::optional<Entry>>(length),
          Clock::now() + state_.workspace.settings.recheck_after};
  std::atomic<size_t> next = 0;
  const auto work = [&] {
    for (size_t index = next++; index < length; index = next++) {
      run.entries[index] = examine(open, begin + index);
    }
  };
  std::vector<std::future<void>> helpers;
  while (helpers.size() + 1 <
         std::min({length / kEntriesPerThread, usable_cores(), kMostThreads})) {
    helpers.push_back(std::async(work));
  }
  work();
  for (std::future<void>& helper : helpers) {
    helper.get();
  }
  return run;
}

void SourceListing::visit(uint64_t from, const Visitor& visitor) const {
  if (from >= end()) {
    return;
  }
  const std::scoped_lock lock(mutex_);
  const Descriptor open = state_.root.open_folder(folder_->path());
  bool is_fresh = Clock::now() < run_.good_until;
  for (uint64_t index = from; index < end(); ++index) {
    if (index < run_.begin || index >= run_.begin + run_.entries.size()) {
      run_ = examine_run(open, index);
      is_fresh = true;
    }
    std::optional<Entry>& entry = run_.entries[index - run_.begin];
    if (!is_fresh) {
      entry = examine(open, index);
    }
    if (entry && !visitor(*entry, index + 1)) {
      return;
    }
  }
}

}  // namespace relicfs
