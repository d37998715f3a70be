#pragma once

#include <sys/stat.h>

#include <optional>
#include <string>

#include "fs/source/descriptor.h"
#include "fs/source/source_root.h"
#include "fs/tree/node.h"

namespace relicfs {

// An open folder that `export` writes into. All goes through its descriptor, one name at a time,
// so no link is ever followed. Failures throw std::runtime_error.
class Destination {
 public:
  enum class Outcome { kAdded, kReplaced, kUnchanged };

  // DEST itself, made if need be. One that was there is not changed before begin().
  static Destination open_root(const std::string& path, const SourceRoot& source,
                               const Attributes& attributes);

  int descriptor() const { return folder_.get(); }
  bool is_new() const { return is_new_; }

  // Opens the folder to its owner while the export runs. open_subfolder() does it by itself.
  void begin() const;

  Destination open_subfolder(const std::string& name, const Attributes& attributes) const;
  // The file appears whole or not at all.
  Outcome put_file(const std::string& name, const Node& node, const Attributes& original) const;
  Outcome put_link(const std::string& name, const Node& node, const Attributes& attributes) const;
  // Gives the folder its attributes, which writing into it would have disturbed.
  void finish() const;

 private:
  struct Identity {
    dev_t device = 0;
    ino_t inode = 0;
  };

  Destination(Descriptor folder, std::string path, const Attributes& attributes, Identity source,
              bool is_new);

  // What is there under that name. Throws if it is of another type than `wanted`, or the source.
  std::optional<struct stat> examine(const std::string& name, mode_t wanted) const;
  Attributes for_copy_of(const Attributes& entry) const;
  void write_file(const std::string& name, const Node& node, const Attributes& attributes,
                  bool replace) const;
  bool link_unnamed(const Descriptor& file, const std::string& name) const;
  void move_into_place(const std::string& interim, const std::string& name) const;
  [[noreturn]] void fail(std::string_view action, const std::string& name) const;

  Descriptor folder_;
  std::string path_;
  Attributes attributes_;
  Identity source_;
  // Made by this run, so nothing can be in the way.
  bool is_new_;
  // A DEST that was there keeps its owner and permissions; these are the latter.
  std::optional<mode_t> own_permissions_;
  // It is then the entries that keep out whom the source's folder does.
  bool admits_more_ = false;
};

}  // namespace relicfs
