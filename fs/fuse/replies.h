#pragma once

// The tree's values in the kernel's forms.

#include <string>
#include <vector>

#include "fs/fuse/libfuse.h"
#include "fs/fuse/node_table.h"

namespace relicfs {

struct stat to_stat(const Attributes& attributes);

// An `id` of 0 gives the name alone in a listing, and means "absent" in answer to a lookup.
fuse_entry_param to_entry_param(NodeTable::Id id, const Attributes& attributes, double trust);

// Logs the exception that is being handled, and answers with its errno.
void reply_failure(fuse_req_t request, int number_if_absent);

// Answers with `value`, or with its size if `room` is 0.
void reply_xattr(fuse_req_t request, std::string_view value, size_t room);

// One READDIRPLUS answer. Unless it is sent, the lookups that it counted are taken back.
class DirectoryReply {
 public:
  using Remember = std::function<NodeTable::Id(const Entry& entry)>;

  DirectoryReply(fuse_req_t request, size_t room, NodeTable& nodes, Remember remember,
                 double trust);
  ~DirectoryReply();
  DirectoryReply(const DirectoryReply&) = delete;
  DirectoryReply& operator=(const DirectoryReply&) = delete;

  // False if it does not fit.
  bool add(const Entry& entry, uint64_t next);
  bool is_empty() const { return used_ == 0; }
  // 0 if no file was added with its attributes.
  NodeTable::Id last_file() const { return last_file_; }
  void send();

 private:
  fuse_req_t request_;
  NodeTable& nodes_;
  Remember remember_;
  double trust_;
  size_t room_;
  std::unique_ptr<char[]> buffer_;
  size_t used_ = 0;
  NodeTable::Id last_file_ = 0;
  std::vector<NodeTable::Id> counted_;
};

}  // namespace relicfs
