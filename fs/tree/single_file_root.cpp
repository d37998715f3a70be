#include "fs/tree/single_file_root.h"

#include "fs/tree/attributes.h"

namespace relicfs {
namespace {

class OneEntry final : public Listing {
 public:
  explicit OneEntry(std::optional<Entry> entry) : entry_(std::move(entry)) {}

  void visit(uint64_t from, const Visitor& visitor) const override {
    if (from == 0 && entry_) {
      Entry entry = *entry_;
      entry.complete = false;  // it may be old by now
      visitor(entry, 1);
    }
  }
  uint64_t end() const override { return 1; }

 private:
  std::optional<Entry> entry_;
};

class SingleFileRoot final : public Folder {
 public:
  SingleFileRoot(std::shared_ptr<SourceFolder> folder, std::string name)
      : folder_(std::move(folder)), name_(std::move(name)) {}

  const std::string& path() const override { return name_; }

  Attributes attributes() override {
    // A root that failed while its file is being replaced could not even be unmounted by name.
    const std::optional<FileStatus> status = folder_->status_of(name_);
    Attributes root = status ? derived_folder_attributes(name_, *status, status->version.modified)
                             : folder_->attributes();
    root.inode = inode_of_path("");
    return root;
  }

  std::shared_ptr<const Listing> list() override {
    const std::shared_ptr<Folder> derived = derived_folder();
    return derived ? derived->list() : std::make_shared<OneEntry>(plain_file());
  }

  std::optional<Entry> find(std::string_view name) override {
    if (const std::shared_ptr<Folder> derived = derived_folder()) {
      return derived->find(name);
    }
    return name == name_ ? plain_file() : std::nullopt;
  }

 private:
  std::shared_ptr<Folder> derived_folder() {
    const std::optional<FileStatus> status = folder_->status_of(name_);
    if (!status) {
      throw std::system_error(std::make_error_code(std::errc::no_such_file_or_directory), name_);
    }
    const auto entry = status->type == FileType::kFile ? folder_->find(name_) : std::nullopt;
    const std::scoped_lock lock(mutex_);
    return derived_ = entry ? entry->node.folder : nullptr;
  }

  std::optional<Entry> plain_file() {
    std::optional<Entry> entry = folder_->find(name_);
    return entry && entry->node.files ? entry : std::nullopt;
  }

  const std::shared_ptr<SourceFolder> folder_;
  const std::string name_;
  std::mutex mutex_;
  // Kept, as the kernel keeps a root.
  std::shared_ptr<Folder> derived_;
};

}  // namespace

std::shared_ptr<Folder> make_single_file_root(std::shared_ptr<SourceFolder> folder,
                                              std::string name) {
  return std::make_shared<SingleFileRoot>(std::move(folder), std::move(name));
}

}  // namespace relicfs
