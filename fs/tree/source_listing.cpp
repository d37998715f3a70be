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
// With the nodes that its entries keep.
constexpr size_t kBytesPerExaminedName = 1024;

}  // namespace

SourceFolder::Shown SourceListing::examine(const Descriptor& open, size_t index) const {
  const std::string name((*names_)[index]);
  try {
    return folder_->examine(open, name);
  } catch (const std::system_error& error) {
    if (is_cancellation(error)) {
      throw;
    }
    const Attributes unknown{.type = FileType::kSpecial,
                             .inode = inode_of_path(join_path(folder_->path(), name))};
    return {Entry{.name = name, .attributes = unknown, .complete = false}};
  }
}

SourceListing::Run SourceListing::examine_run(const Descriptor& open, size_t begin) const {
  // Short at first, for one who only asks whether the folder is empty.
  const size_t length =
      std::min({names_->size() - begin, begin + (2 * kEntriesPerThread), kLongestRun});
  Run run{begin, std::vector<SourceFolder::Shown>(length),
          Clock::now() + state_.workspace.settings.recheck_after};
  std::atomic<size_t> next = 0;
  const auto work = [&] {
    for (size_t index = next++; index < length; index = next++) {
      run.names[index] = examine(open, begin + index);
    }
  };
  std::vector<std::future<void>> helpers;
  while (helpers.size() + 1 <
         std::min({length / kEntriesPerThread, usable_cores(), kMostThreads})) {
    helpers.push_back(std::async(work));
  }
  try {
    work();
  } catch (...) {
    next = length;
    throw;
  }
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
  std::shared_ptr<Run> run = run_.lock();
  bool is_fresh = run && Clock::now() < run->good_until;
  for (uint64_t position = from; position < end(); ++position) {
    const auto index = static_cast<size_t>(position / kPositionsPerName);
    const auto part = static_cast<size_t>(position % kPositionsPerName);
    if (!run || index < run->begin || index >= run->begin + run->names.size()) {
      run = std::make_shared<Run>(examine_run(open, index));
      is_fresh = true;
    }
    SourceFolder::Shown& shown = run->names[index - run->begin];
    if (!is_fresh && (part == 0 || position == from)) {
      shown = examine(open, index);
    }
    if (shown.at(part) && !visitor(*shown.at(part), position + 1)) {
      run_ = run;
      run_place_.hold(run, run->names.size() * kBytesPerExaminedName,
                      Cache::Place::Use::kUncounted);
      return;
    }
  }
  run_place_.release();
}

}  // namespace relicfs
