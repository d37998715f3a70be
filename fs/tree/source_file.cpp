#include "fs/tree/source_file.h"

#include <spdlog/spdlog.h>

#include <algorithm>

#include "codecs/format_table.h"
#include "codecs/support/errors.h"
#include "codecs/support/utf8.h"
#include "fs/contents/recognised_file.h"
#include "fs/source/path.h"
#include "fs/tree/attributes.h"

namespace relicfs {

// All that a format is given of the file. Most files fit in the head, and are read just once.
class SourceFile::FileInput final : private Neighbours, private Source {
 public:
  explicit FileInput(const SourceFile& file)
      : file_(file),
        rest_(std::make_shared<const Descriptor>(file.state_.root.open_file(file.path_)),
              file.path_, file.status_.version, Strictness::kAnyVersion,
              file.state_.workspace.counters),
        head_(rest_.read(0, Input::kHeadSize)) {}

  Input input() const {
    return {name_of(file_.path_),
            *this,
            head_,
            *this,
            no_container_,
            file_.state_.workspace.settings.charset,
            file_.state_.workspace.settings.views.need_printing()};
  }
  FileVersion present_version() const { return rest_.present_version(); }

 private:
  std::optional<std::string> read(std::string_view name) const override {
    return file_.read_neighbour(name);
  }
  void search(std::string_view format, const Found& found) const override {
    file_.search_font_paths(format, found);
  }
  uint64_t size() const override { return rest_.size(); }
  void read_into(uint64_t offset, std::span<char> out) const override {
    if (offset + out.size() <= head_.size()) {
      head_.copy(out.data(), out.size(), offset);
    } else {
      rest_.read_into(offset, out);
    }
  }

  const SourceFile& file_;
  FileSource rest_;
  std::string head_;
  Metadata no_container_;
};

bool SourceFile::is_current(const FileStatus& status) const {
  if (status != status_) {
    return false;
  }
  std::unique_lock lock(mutex_);
  const std::vector<Dependency> dependencies = dependencies_;
  lock.unlock();
  return std::ranges::all_of(dependencies, [this](const Dependency& dependency) {
    return folder_->neighbour(dependency.wanted) == dependency.found;
  });
}

std::optional<std::string> SourceFile::read_neighbour(std::string_view name) const {
  const std::optional<SourceFolder::Neighbour> found = folder_->neighbour(name);
  {
    const std::scoped_lock lock(mutex_);
    const auto earlier = std::ranges::find(dependencies_, name, &Dependency::wanted);
    if (earlier == dependencies_.end()) {
      dependencies_.push_back({std::string(name), found});
    } else if (earlier->found != found) {
      throw SourceChanged();
    }
  }
  if (!found || found->version.size > Neighbours::kMostBytes) {
    return std::nullopt;
  }
  const std::string path = join_path(folder_->path(), found->name);
  try {
    return FileSource(std::make_shared<const Descriptor>(state_.root.open_file(path)), path,
                      found->version, Strictness::kThisVersion, state_.workspace.counters)
        .read_all(Neighbours::kMostBytes);
  } catch (const std::system_error& error) {
    // Permissions are part of the neighbour's version, so this answer does not go stale.
    if (error.code() == std::errc::permission_denied) {
      return std::nullopt;
    }
    throw;
  }
}

bool SourceFile::recognise() {
  const std::scoped_lock lock(recognition_mutex_);
  if (!recognised_) {
    // A file that changes meanwhile gets a new version, and with that a new look.
    format_ = choose_format(state_.workspace, path_,
                            [this] { return relicfs::recognise(FileInput(*this).input()); });
    recognised_ = true;
  }
  return format_ != nullptr;
}

bool SourceFile::try_to_recognise() {
  try {
    return recognise();
  } catch (const SourceChanged&) {
    return false;
  } catch (const std::system_error& error) {
    spdlog::warn("{}", utf8::printable(error.what()));
    return false;
  }
}

std::shared_ptr<const Source> SourceFile::open(Strictness strictness) const {
  std::unique_lock lock(mutex_);
  std::shared_ptr<const Descriptor> file = open_.lock();
  if (!file) {
    file = std::make_shared<const Descriptor>(state_.root.open_file(path_));
    open_ = file;
  }
  lock.unlock();
  state_.open_files.hold(file);
  return std::make_shared<FileSource>(std::move(file), path_, status_.version, strictness,
                                      state_.workspace.counters);
}

Decoded SourceFile::decode() const {
  const FileInput file(*this);
  Decoded decoded = relicfs::decode(*format_, file.input());
  // A mailbox checks each message's digest, so its index is good even while mail keeps arriving.
  const FileVersion now = file.present_version();
  const bool grew = now.inode == status_.version.inode && now.size > size();
  if (now != status_.version && !(grew && std::holds_alternative<Mailbox>(decoded.model))) {
    throw SourceChanged();
  }
  return decoded;
}

Attributes SourceFile::attributes(Slot /*slot*/) const {
  return source_attributes(path_, status_);
}

std::string SourceFile::read(Slot /*slot*/, uint64_t offset, size_t length) const {
  const std::shared_ptr<const Source> source = open(Strictness::kThisVersion);
  // A backup must not take raw bytes for the view only because recognition had a bad moment.
  if (!recognised_ || format_ != nullptr) {
    source->read(0, Input::kHeadSize);
    throw SourceChanged();
  }
  return source->read(offset, length);
}

}  // namespace relicfs
