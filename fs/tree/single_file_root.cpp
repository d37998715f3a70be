#include "fs/tree/single_file_root.h"

#include <algorithm>

#include "fs/tree/attributes.h"

namespace relicfs {
namespace {

class FileListing final : public Listing {
 public:
  explicit FileListing(SourceFolder::Shown shown) : shown_(std::move(shown)) {}

  void visit(uint64_t from, const Visitor& visitor) const override {
    for (uint64_t position = from; position < end(); ++position) {
      if (std::optional<Entry> entry = shown_.at(static_cast<size_t>(position))) {
        entry->complete = false;  // it may be old by now
        if (!visitor(*entry, position + 1)) {
          return;
        }
      }
    }
  }
  uint64_t end() const override { return shown_.size(); }

 private:
  SourceFolder::Shown shown_;
};

class SingleFileRoot final : public Folder {
 public:
  SingleFileRoot(const SourceRoot& root, std::shared_ptr<SourceFolder> folder)
      : root_(root), folder_(std::move(folder)), name_(root.single_file()) {}

  const std::string& path() const override { return name_; }

  Attributes attributes() override {
    // A root that failed while its file is being replaced could not even be unmounted by name.
    const std::optional<FileStatus> status = folder_->status_of(name_);
    Attributes root =
        status ? derived_folder_attributes(name_, stamp_of(*status), status->version.modified)
               : folder_->attributes();
    root.inode = inode_of_path("");
    return root;
  }

  std::shared_ptr<const Listing> list() override {
    SourceFolder::Shown shown = examine();
    return is_in_place(shown) ? shown[0]->node.folder->list()
                              : std::make_shared<FileListing>(std::move(shown));
  }

  std::optional<Entry> find(std::string_view name) override {
    const SourceFolder::Shown shown = examine();
    if (is_in_place(shown)) {
      return shown[0]->node.folder->find(name);
    }
    const auto* found = std::ranges::find_if(
        shown, [&](const auto& entry) { return entry && entry->name == name; });
    return found == shown.end() ? std::nullopt : *found;
  }

 private:
  static bool is_in_place(const SourceFolder::Shown& shown) {
    return shown[0] && shown[0]->node.folder;
  }

  SourceFolder::Shown examine() {
    const std::optional<FileStatus> status = folder_->status_of(name_);
    // Showing an empty folder instead would empty a backup.
    if (!status || status->type != FileType::kFile) {
      throw std::system_error(EIO, std::generic_category(),
                              "the source " + name_ + " is no longer a file");
    }
    SourceFolder::Shown shown = folder_->examine(root_.open_folder(""), name_);
    const std::scoped_lock lock(mutex_);
    derived_ = is_in_place(shown) ? shown[0]->node.folder : nullptr;
    return shown;
  }

  const SourceRoot& root_;
  const std::shared_ptr<SourceFolder> folder_;
  const std::string name_;
  std::mutex mutex_;
  // Kept, as the kernel keeps a root.
  std::shared_ptr<Folder> derived_;
};

}  // namespace

std::shared_ptr<Folder> make_single_file_root(const SourceRoot& root,
                                              std::shared_ptr<SourceFolder> folder) {
  return std::make_shared<SingleFileRoot>(root, std::move(folder));
}

}  // namespace relicfs
