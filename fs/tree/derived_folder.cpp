#include "fs/tree/derived_folder.h"

#include <algorithm>
#include <utility>

#include "codecs/format_table.h"
#include "codecs/support/errors.h"
#include "fs/source/path.h"
#include "fs/tree/attributes.h"
#include "fs/tree/inner_folder.h"

namespace relicfs {
namespace {

constexpr int kAttemptsAtAChangingSource = 4;
// As large as the largest floppy disk.
constexpr uint64_t kLargestPreparedSource = uint64_t{1} << 20U;
constexpr Slot kMostPreparedSlots = 128;

template <typename Action>
auto retrying(DerivedFolder& folder, const Action& action) {
  for (int attempt = 1; attempt < kAttemptsAtAChangingSource; ++attempt) {
    try {
      return action();
    } catch (const SourceChanged&) {
      folder.distrust();
    }
  }
  return action();
}

}  // namespace

class DerivedFolder::VersionListing final : public Listing {
 public:
  VersionListing(std::shared_ptr<DerivedFolder> folder, Latest listed)
      : folder_(std::move(folder)), listed_(std::move(listed)) {}

  void visit(uint64_t from, const Visitor& visitor) const override {
    const Slot count = listed_.contents->slot_count();
    // A listing may be read slowly, and must not vouch for what has changed since it began.
    const bool outdated = from < count && folder_->latest().version != listed_.version;
    const Provenance::Stamp stamp = listed_.version->provenance()->stamp();
    for (uint64_t slot = from; slot < count; ++slot) {
      if (std::optional<Item> item = listed_.contents->item(static_cast<Slot>(slot))) {
        Entry entry = folder_->entry_for(listed_, stamp, static_cast<Slot>(slot), std::move(*item));
        entry.complete = entry.complete && !outdated;
        if (!visitor(entry, slot + 1)) {
          return;
        }
      }
    }
  }
  uint64_t end() const override { return listed_.contents->slot_count(); }
  const Findings* findings() const override { return &listed_.contents->findings(); }

 private:
  std::shared_ptr<DerivedFolder> folder_;
  Latest listed_;
};

std::shared_ptr<DerivedFolder> DerivedFolder::self() {
  return std::static_pointer_cast<DerivedFolder>(shared_from_this());
}

bool DerivedFolder::ingredients_have_changed() {
  const Clock::time_point now = Clock::now();
  if (now < trusted_until_.load()) {
    return false;
  }
  if (!latest_.version->provenance()->is_current()) {
    return true;
  }
  trusted_until_ = now + state_.workspace.settings.recheck_after;
  return false;
}

void DerivedFolder::adopt(Made made) {
  SlotRange unchanged{0, made.contents->slot_count()};
  if (latest_.contents && latest_.contents != made.contents) {
    unchanged = made.contents->unchanged_since(*latest_.contents);
  }
  std::erase_if(versions_, [](const std::weak_ptr<FolderVersion>& each) {
    const auto version = each.lock();
    return !version || version->is_abandoned();
  });
  for (const std::weak_ptr<FolderVersion>& each : versions_) {
    if (const std::shared_ptr<FolderVersion> earlier = each.lock()) {
      earlier->supersede(made.contents, unchanged);
    }
  }
  latest_ = {std::make_shared<FolderVersion>(state_, inode_of_path(path_), made.contents,
                                             std::move(made.provenance)),
             made.contents};
  versions_.push_back(latest_.version);
  is_prepared_ = false;
  constexpr size_t kNodes = 1024;
  place_in_cache_.hold(self(), kNodes + made.contents->footprint(), Cache::Place::Use::kUncounted);
}

DerivedFolder::Latest DerivedFolder::try_latest() {
  const auto lock = lock_unless_cancelled(latest_mutex_);
  const bool new_source = source_has_changed();
  if (!latest_.version || ingredients_have_changed()) {
    adopt(make({}));
  } else if (new_source) {
    adopt(make({latest_.contents, latest_.version->provenance()}));
  }
  return latest_;
}

DerivedFolder::Latest DerivedFolder::latest() {
  return retrying(*this, [this] { return try_latest(); });
}

Entry DerivedFolder::entry_for(const Latest& latest, const Provenance::Stamp& stamp, Slot slot,
                               Item item) {
  if (!item.is_folder) {
    return {.name = std::move(item.name),
            .node = {.files = latest.version, .slot = slot},
            .attributes = derived_file_attributes(latest.version->folder_inode(), stamp, slot,
                                                  item.modified, item.size.value_or(0)),
            .complete = item.size.has_value()};
  }
  const std::string path = join_path(path_, item.name);
  std::shared_ptr<Folder> folder = state_.inner_folders.obtain(
      path, [&] { return std::make_unique<InnerFolder>(state_, path, self()); });
  return {.name = std::move(item.name),
          .node = {.folder = std::move(folder)},
          .attributes = derived_folder_attributes(path, stamp, item.modified),
          .format = item.format};
}

std::shared_ptr<const Listing> DerivedFolder::list() {
  return std::make_shared<VersionListing>(self(), latest());
}

bool DerivedFolder::never_holds(std::string_view name) {
  // Only a volume's members have names that we did not make.
  const Format* format =
      name.starts_with('.') ? find_format(latest().contents->findings().format) : nullptr;
  return format != nullptr && !format->holds_files;
}

Preparation DerivedFolder::prepare(FileKinds wanted) {
  if (is_prepared_ && wanted.is_empty()) {
    return Preparation::kAlreadyDone;
  }
  if (source_size() > kLargestPreparedSource) {
    return Preparation::kDeclined;
  }
  const std::shared_ptr<const Contents> contents = latest().contents;
  bool any_rendered = false;
  bool all_rendered = contents->slot_count() <= kMostPreparedSlots;
  for (Slot slot = 0; slot < std::min(contents->slot_count(), kMostPreparedSlots); ++slot) {
    if (const std::optional<Item> item = contents->item(slot);
        item && !item->is_folder && !item->size) {
      if (wanted.meets(FileKinds::of(item->name))) {
        contents->size(slot);
        any_rendered = true;
      } else {
        all_rendered = false;
      }
    }
  }
  if (any_rendered) {
    contents->note_rendered(all_rendered);
  }
  return is_prepared_.exchange(true) && !any_rendered ? Preparation::kAlreadyDone
                                                      : Preparation::kDone;
}

std::optional<Entry> DerivedFolder::find(std::string_view name) {
  return retrying(*this, [&]() -> std::optional<Entry> {
    const Latest present = try_latest();
    const std::optional<Slot> slot = present.contents->find(name);
    if (!slot) {
      return std::nullopt;
    }
    Item item = present.contents->item(*slot).value();
    if (!item.is_folder) {
      item.size = present.contents->size(*slot);
    }
    return entry_for(present, present.version->provenance()->stamp(), *slot, std::move(item));
  });
}

}  // namespace relicfs
