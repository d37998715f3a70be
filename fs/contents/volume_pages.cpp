#include "fs/contents/volume_pages.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "codecs/format_kinds.h"
#include "codecs/support/ascii.h"
#include "codecs/support/utf8.h"
#include "codecs/writers/index/typed_text.h"
#include "codecs/writers/index/volume_page.h"
#include "fs/cancellation.h"
#include "fs/contents/listed_contents.h"
#include "fs/contents/names.h"
#include "fs/contents/source_facts.h"
#include "fs/source/path.h"

namespace relicfs {
namespace {

// The directory of the largest floppy disk fits.
constexpr size_t kMembersPerPage = 300;
// A document shows its pictures itself; an album has no other page.
constexpr size_t kMostThumbnailsOfDocument = 4;
constexpr size_t kMostThumbnailsOfAlbum = 128;

bool is_volume_fact(std::string_view name) {
  return name == kInfoName || name == kWarningsName || name == kOriginalName;
}

// The members of a volume, folder by folder.
struct Catalogue {
  struct Directory {
    std::string path;
    std::shared_ptr<const Contents> contents;
  };
  struct Member {
    uint32_t directory = 0;
    Slot slot = 0;
  };

  std::vector<Directory> directories;
  std::vector<Member> members;
  // Without the second entry that some files have.
  size_t files = 0;
};

Catalogue catalogue_of(const std::shared_ptr<const Contents>& root) {
  Catalogue catalogue;
  std::vector<Catalogue::Directory> waiting = {{"", root}};
  while (!waiting.empty()) {
    const auto number = static_cast<uint32_t>(catalogue.directories.size());
    const auto& [path, contents] = catalogue.directories.emplace_back(std::move(waiting.back()));
    waiting.pop_back();
    const auto older = static_cast<std::ptrdiff_t>(waiting.size());
    for (Slot slot = 0; slot < contents->slot_count(); ++slot) {
      throw_if_cancelled();
      const std::optional<Item> item = contents->item(slot);
      if (item && item->is_folder && item->format == nullptr) {
        waiting.push_back({join_path(path, item->name), contents->enter(slot)});
      } else if (item && !(path.empty() && is_volume_fact(item->name))) {
        catalogue.members.push_back({number, slot});
        catalogue.files += item->is_folder || contents->is_unrecognised(slot) ? 1 : 0;
      }
    }
    std::reverse(waiting.begin() + older, waiting.end());
  }
  return catalogue;
}

class VolumeWithPages final : public Contents {
 public:
  VolumeWithPages(const RecognisedFile& volume, std::shared_ptr<const Contents> root)
      : workspace_(volume.workspace()),
        title_(name_of(volume.path())),
        kind_(kind_of_format(volume.format().name)),
        modified_(volume.modified()),
        root_(std::move(root)),
        first_page_(root_->slot_count()) {}

  Slot slot_count() const override { return first_page_ + pages().slot_count(); }
  std::optional<Item> item(Slot slot) const override {
    return slot < first_page_ ? root_->item(slot) : pages().item(slot - first_page_);
  }
  std::optional<Slot> find(std::string_view name) const override {
    if (const std::optional<Slot> member = root_->find(name);
        member || !name.starts_with("index")) {
      return member;
    }
    const std::optional<Slot> page = pages().find(name);
    return page ? std::optional(first_page_ + *page) : std::nullopt;
  }
  uint64_t size(Slot slot) const override {
    return slot < first_page_ ? root_->size(slot) : pages().size(slot - first_page_);
  }
  std::string read(Slot slot, uint64_t offset, size_t length) const override {
    return slot < first_page_ ? root_->read(slot, offset, length)
                              : pages().read(slot - first_page_, offset, length);
  }
  std::shared_ptr<const Contents> enter(Slot slot) const override { return root_->enter(slot); }
  void note_rendered(bool all) const override { root_->note_rendered(all); }
  const Findings& findings() const override { return root_->findings(); }
  bool is_unrecognised(Slot slot) const override {
    return slot < first_page_ && root_->is_unrecognised(slot);
  }
  size_t footprint() const override {
    return sizeof *this + root_->footprint() + (first_page_ * sizeof(Catalogue::Member));
  }

 private:
  const ListedContents& pages() const;
  std::string page_name(size_t page) const { return pages().item(static_cast<Slot>(page))->name; }
  std::string write_page(size_t page) const;
  index::VolumeEntry describe(const Catalogue::Member& member) const;
  void describe_as_inner_volume(const std::string& path, index::VolumeEntry& entry) const;

  Workspace& workspace_;
  std::string title_;
  std::string_view kind_;
  Timestamp modified_;
  std::shared_ptr<const Contents> root_;
  Slot first_page_;
  // Both are made on first use, since that looks at every member.
  mutable std::timed_mutex mutex_;
  mutable Catalogue catalogue_;
  mutable std::unique_ptr<const ListedContents> pages_;
};

const ListedContents& VolumeWithPages::pages() const {
  const std::unique_lock lock = lock_unless_cancelled(mutex_);
  if (pages_) {
    return *pages_;
  }
  catalogue_ = catalogue_of(root_);
  UniqueNames names;
  for (Slot slot = 0; slot < first_page_; ++slot) {
    if (const std::optional<Item> member = root_->item(slot);
        member && ascii::iends_with(member->name, ".html")) {
      names.claim(member->name);
    }
  }
  auto made = std::make_unique<ListedContents>(workspace_);
  for (size_t page = 0; page == 0 || page * kMembersPerPage < catalogue_.members.size(); ++page) {
    made->add_rendered(
        names.claim(page == 0 ? "index" : fmt::format("index-{:03}", page + 1), ".html"), modified_,
        [this, page] { return write_page(page); });
  }
  pages_ = std::move(made);
  return *pages_;
}

std::string VolumeWithPages::write_page(size_t page) const {
  index::VolumePage content{
      .title = title_,
      .kind = std::string(kind_),
      .file_count = catalogue_.files,
      .warnings_name = std::string(root_->find(kWarningsName) ? kWarningsName : ""),
      .paging = {.page = page, .count = pages().slot_count(), .name_of = [this](size_t other) {
                   return page_name(other);
                 }}};
  const auto rest = std::span(catalogue_.members).subspan(page * kMembersPerPage);
  for (const Catalogue::Member& member : rest.first(std::min(rest.size(), kMembersPerPage))) {
    throw_if_cancelled();
    content.entries.push_back(describe(member));
  }
  return index::write_volume_page(content);
}

void describe_plain_file(const Contents& directory, Slot slot, const std::string& path,
                         index::VolumeEntry& entry) {
  constexpr size_t kPreviewedBytes = 2048;
  entry.path = path;
  entry.size = directory.size(slot);
  if (!directory.is_unrecognised(slot) && entry.name.ends_with(".txt")) {
    const std::string start = directory.read(slot, 0, kPreviewedBytes + 1);
    entry.kind = "Text";
    entry.first_words = index::first_words_of(utf8::clipped(start, kPreviewedBytes));
  }
}

// Only the files that the views show are linked to.
void describe_readings(const Contents& folder, const std::string& path, index::VolumeEntry& entry) {
  constexpr std::string_view kPdfName = "document.pdf";
  constexpr auto kBestFirst = std::to_array<std::string_view>(
      {"index.html", "document.html", kPdfName, "page-001.txt", "frame-001.txt"});
  const auto path_of = [&](std::string_view name) {
    return folder.find(name) ? join_path(path, name) : "";
  };
  for (const std::string_view name : kBestFirst) {
    entry.path = entry.path.empty() ? path_of(name) : entry.path;
  }
  entry.pdf_path = path_of(kPdfName);
  entry.original_path = path_of(kOriginalName);
}

void describe_pictures(const Contents& folder, const std::string& path, index::VolumeEntry& entry) {
  const size_t most = entry.pages > 0 ? kMostThumbnailsOfDocument : kMostThumbnailsOfAlbum;
  for (Slot slot = 0; slot < folder.slot_count() && entry.thumbnails.size() < most; ++slot) {
    if (const std::optional<Item> item = folder.item(slot); item && item->name.ends_with(".png")) {
      entry.thumbnails.push_back(join_path(path, item->name));
    }
  }
  if (entry.path.empty() && !entry.thumbnails.empty()) {
    entry.path = entry.thumbnails.front();
  }
}

void VolumeWithPages::describe_as_inner_volume(const std::string& path,
                                               index::VolumeEntry& entry) const {
  constexpr size_t kMostNames = 12;
  entry.path = join_path(path, page_name(0));
  entry.files = catalogue_.files;
  for (size_t shown = 0; shown < std::min(kMostNames, catalogue_.members.size()); ++shown) {
    const auto [directory, slot] = catalogue_.members[shown];
    entry.first_words += shown == 0 ? "" : ", ";
    entry.first_words += catalogue_.directories[directory].contents->item(slot)->name;
  }
  entry.first_words += catalogue_.members.size() > kMostNames ? ", …" : "";
}

index::VolumeEntry VolumeWithPages::describe(const Catalogue::Member& member) const {
  const Catalogue::Directory& directory = catalogue_.directories[member.directory];
  const Item item = directory.contents->item(member.slot).value();
  const std::string path = join_path(directory.path, item.name);
  // A member without a date has the volume's, which may be only that of a download.
  index::VolumeEntry entry{
      .folder = directory.path,
      .name = item.name,
      .date = item.modified == modified_ ? std::nullopt : std::optional(item.modified.seconds)};
  if (!item.is_folder) {
    describe_plain_file(*directory.contents, member.slot, path, entry);
    return entry;
  }
  const std::shared_ptr<const Contents> folder = directory.contents->enter(member.slot);
  const Findings& found = folder->findings();
  entry.kind = kind_of_format(item.format->name);
  entry.date = found.date ? found.date : entry.date;
  entry.title = item.name.starts_with(portable_name(found.title)) ? "" : found.title;
  entry.first_words = index::without_rules(found.first_words);
  entry.messages = found.messages;
  entry.pages = found.pages;
  entry.pictures = found.pictures;
  entry.warnings_path = folder->find(kWarningsName) ? join_path(path, kWarningsName) : "";
  if (const auto* inner = dynamic_cast<const VolumeWithPages*>(folder.get())) {
    inner->describe_as_inner_volume(path, entry);
  } else {
    describe_readings(*folder, path, entry);
    if (found.messages == 0) {
      describe_pictures(*folder, path, entry);
    }
  }
  return entry;
}

}  // namespace

std::shared_ptr<const Contents> with_volume_pages(const RecognisedFile& volume,
                                                  std::shared_ptr<const Contents> root) {
  if (!volume.workspace().settings.views.has(View::kIndex)) {
    return root;
  }
  return std::make_shared<const VolumeWithPages>(volume, std::move(root));
}

}  // namespace relicfs
