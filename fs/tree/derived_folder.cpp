#include "fs/tree/derived_folder.h"

#include <atomic>
#include <utility>

#include "codecs/support/errors.h"
#include "fs/source/path.h"
#include "fs/tree/attributes.h"
#include "fs/tree/inner_folder.h"

namespace relicfs {
namespace {

constexpr int kAttemptsAtAChangingSource = 4;
// As large as the largest floppy disk.
constexpr uint64_t kLargestPreparedSource = uint64_t{1} << 20U;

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

// The kernel may remember a name for months, so this does not keep its edition alive: else every
// version of a mailbox that anyone ever looked into would keep its index.
class DerivedFolder::EditionFiles final : public Files {
 public:
  EditionFiles(std::shared_ptr<DerivedFolder> folder, const std::shared_ptr<const Edition>& edition)
      : folder_(std::move(folder)), edition_(edition) {}

  Attributes attributes(Slot slot) const override {
    const std::shared_ptr<const Edition> held = edition();
    return derived_file_attributes(held->attributes, slot, held->contents->item(slot)->modified,
                                   held->contents->size(slot));
  }
  std::string read(Slot slot, uint64_t offset, size_t length) const override {
    const std::shared_ptr<const Edition> held = edition();
    if (superseded_) {
      folder_->state_.superseded.hold(held);
    }
    return held->contents->read(slot, offset, length);
  }
  Slot slot_count() const override { return edition()->contents->slot_count(); }
  std::optional<uint64_t> known_size(Slot slot) const override {
    const std::optional<Item> item = edition()->contents->item(slot);
    return item && !item->is_folder ? item->size : std::nullopt;
  }
  bool is_unrecognised(Slot slot) const override {
    return edition()->contents->is_unrecognised(slot);
  }

  void mark_superseded() const { superseded_ = true; }

 private:
  std::shared_ptr<const Edition> edition() const {
    std::shared_ptr<const Edition> held = edition_.lock();
    if (!held) {
      throw SourceChanged();
    }
    return held;
  }

  std::shared_ptr<DerivedFolder> folder_;
  std::weak_ptr<const Edition> edition_;
  mutable std::atomic<bool> superseded_ = false;
};

class DerivedFolder::EditionListing final : public Listing {
 public:
  EditionListing(std::shared_ptr<DerivedFolder> folder, std::shared_ptr<const Edition> edition)
      : folder_(std::move(folder)),
        edition_(std::move(edition)),
        files_(folder_->files_of(edition_)) {}

  void visit(uint64_t from, const Visitor& visitor) const override {
    const Contents& contents = *edition_->contents;
    const Slot count = contents.slot_count();
    // A listing may be read slowly, and must not vouch for what has changed since it began.
    const bool outdated = from < count && folder_->edition() != edition_;
    for (uint64_t slot = from; slot < count; ++slot) {
      if (std::optional<Item> item = contents.item(static_cast<Slot>(slot))) {
        Entry entry =
            folder_->entry_for(*edition_, files_, static_cast<Slot>(slot), std::move(*item));
        entry.complete = entry.complete && !outdated;
        if (!visitor(entry, slot + 1)) {
          return;
        }
      }
    }
  }
  uint64_t end() const override { return edition_->contents->slot_count(); }
  const Findings* findings() const override { return &edition_->contents->findings(); }

 private:
  std::shared_ptr<DerivedFolder> folder_;
  std::shared_ptr<const Edition> edition_;
  std::shared_ptr<const Files> files_;
};

std::shared_ptr<DerivedFolder> DerivedFolder::self() {
  return std::static_pointer_cast<DerivedFolder>(shared_from_this());
}

std::shared_ptr<const DerivedFolder::Edition> DerivedFolder::try_edition() {
  const std::scoped_lock lock(edition_mutex_);
  const Recipe present = recipe();
  if (!edition_ || basis_.lock() != present.basis) {
    auto made = std::make_shared<const Edition>(present.make());
    if (const auto files = std::exchange(files_, {}).lock()) {
      files->mark_superseded();
      state_.superseded.hold(edition_);
    }
    edition_ = std::move(made);
    basis_ = present.basis;
    constexpr size_t kNodes = 2048;
    keepsake_.hold(self(), kNodes + edition_->contents->footprint(), Cache::Place::Use::kUncounted);
  }
  return edition_;
}

std::shared_ptr<const DerivedFolder::Edition> DerivedFolder::edition() {
  return retrying(*this, [this] { return try_edition(); });
}

std::shared_ptr<const Files> DerivedFolder::files_of(
    const std::shared_ptr<const Edition>& edition) {
  const std::scoped_lock lock(edition_mutex_);
  const bool current = edition == edition_;
  std::shared_ptr<const EditionFiles> files = current ? files_.lock() : nullptr;
  if (!files) {
    files = std::make_shared<const EditionFiles>(self(), edition);
    if (current) {
      files_ = files;
    } else {
      files->mark_superseded();
      state_.superseded.hold(edition);
    }
  }
  return files;
}

Entry DerivedFolder::entry_for(const Edition& edition, const std::shared_ptr<const Files>& files,
                               Slot slot, Item item) {
  if (!item.is_folder) {
    return {.name = std::move(item.name),
            .node = {.files = files, .slot = slot},
            .attributes = derived_file_attributes(edition.attributes, slot, item.modified,
                                                  item.size.value_or(0)),
            .complete = item.size.has_value()};
  }
  const std::string path = join_path(path_, item.name);
  std::shared_ptr<Folder> folder = state_.inner_folders.obtain(
      path, [&] { return std::make_unique<InnerFolder>(state_, path, self()); });
  return {.name = std::move(item.name),
          .node = {.folder = std::move(folder)},
          .attributes = derived_folder_attributes(path, edition.source, item.modified)};
}

std::shared_ptr<const Listing> DerivedFolder::list() {
  return std::make_shared<EditionListing>(self(), edition());
}

void DerivedFolder::prepare() {
  if (source_size() <= kLargestPreparedSource) {
    edition()->contents->prepare();
  }
}

std::optional<Entry> DerivedFolder::find(std::string_view name) {
  return retrying(*this, [&]() -> std::optional<Entry> {
    const std::shared_ptr<const Edition> present = try_edition();
    const std::optional<Slot> slot = present->contents->find(name);
    if (!slot) {
      return std::nullopt;
    }
    Item item = present->contents->item(*slot).value();
    if (!item.is_folder) {
      item.size = present->contents->size(*slot);
    }
    return entry_for(*present, files_of(present), *slot, std::move(item));
  });
}

}  // namespace relicfs
