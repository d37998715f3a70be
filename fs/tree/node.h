#pragma once

// The tree as the mount, `export` and `scan` see it. Everything here is safe to use from several
// threads, and reports failure with std::system_error or SourceChanged.

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "fs/contents/contents.h"
#include "fs/source/file_status.h"
#include "fs/tree/file_kinds.h"

namespace relicfs {

struct Attributes {
  FileType type = FileType::kFile;
  // The same on every mount, and never 0.
  uint64_t inode = 0;
  uint64_t size = 0;
  Timestamp modified;
  Timestamp changed;
  uint32_t permissions = 0;
  uint32_t owner = 0;
  uint32_t group = 0;

  Access access() const { return {permissions, owner, group}; }
};

struct Glance {
  // Nothing if the slot holds no file, or if its size is not known yet.
  std::optional<uint64_t> size;
  FileKinds kind;
};

// Files and links of one source version, so what a reader holds never changes under it: it gets
// those bytes or an error. One object stands for all the files of a derived folder.
class Files {
 public:
  virtual ~Files() = default;

  virtual Attributes attributes(Slot slot) const = 0;
  // The bytes of a link are its target.
  virtual std::string read(Slot slot, uint64_t offset, size_t length) const = 0;
  virtual Slot slot_count() const = 0;
  // Renders nothing. A file that is no longer to be had counts as none.
  virtual Glance glance(Slot slot) const = 0;
  // Whether it passes through, from a source folder or a volume.
  virtual bool is_unrecognised(Slot slot) const = 0;
};

class Folder;

// Either a folder or one of some files. While it is held, a name gives the same objects again for
// as long as it means the same thing.
struct Node {
  std::shared_ptr<Folder> folder;
  std::shared_ptr<const Files> files;
  Slot slot = 0;

  Attributes attributes() const;
};

struct Entry {
  std::string name;
  Node node;
  // Without `complete`, only the type and inode are known; the node, if any, has the rest.
  Attributes attributes;
  bool complete = true;
  // Of the recognised file whose folder this is.
  const Format* format = nullptr;
};

// A folder's entries at one moment, in an order that stays.
class Listing {
 public:
  // Is given an entry and the position after it, and returns whether to go on.
  using Visitor = std::function<bool(const Entry& entry, uint64_t next)>;

  virtual ~Listing() = default;

  // Renders nothing. An entry that cannot be examined comes without a node: find() says why.
  virtual void visit(uint64_t from, const Visitor& visitor) const = 0;
  // The position after the last entry.
  virtual uint64_t end() const = 0;
  // Null for a source folder.
  virtual const Findings* findings() const { return nullptr; }
};

enum class Preparation { kDeclined, kAlreadyDone, kDone };

// Stands for a path, whatever version of its source is there now. So a shell keeps its place in a
// mailbox while mail arrives.
class Folder : public std::enable_shared_from_this<Folder> {
 public:
  virtual ~Folder() = default;

  virtual const std::string& path() const = 0;
  virtual Attributes attributes() = 0;
  virtual std::shared_ptr<const Listing> list() = 0;
  // Throws as list() would, if that is forbidden.
  virtual void require_right_to_list() {}
  // Complete, so it may render.
  virtual std::optional<Entry> find(std::string_view name) = 0;
  // Whether no later version of this kind of source can hold that name either.
  virtual bool never_holds(std::string_view /*name*/) { return false; }
  // A hint that it is about to be listed, and its files of those kinds read: a small derived folder
  // decodes and renders.
  virtual Preparation prepare(FileKinds /*wanted*/) { return Preparation::kDeclined; }
};

inline Attributes Node::attributes() const {
  return folder ? folder->attributes() : files->attributes(slot);
}

}  // namespace relicfs
