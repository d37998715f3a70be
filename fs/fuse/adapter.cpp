#include "fs/fuse/adapter.h"

#include <sys/statvfs.h>

#include <climits>
#include <span>

#include "fs/cancellation.h"
#include "fs/fuse/replies.h"
#include "fs/fuse/requester.h"
#include "fs/source/path.h"
#include "fs/tree/attributes.h"

namespace relicfs {
namespace {

constexpr std::string_view kCounterPrefix = "user.relicfs.";
// "." and ".." come before a listing's own positions.
constexpr uint64_t kDotEntries = 2;
constexpr double kTrustSecondsForNever = 3600;

Adapter& adapter_of(fuse_req_t request) {
  return *static_cast<Adapter*>(fuse_req_userdata(request));
}

Entry dot_entry(std::string name, uint64_t inode) {
  return {.name = std::move(name),
          .attributes = {.type = FileType::kFolder, .inode = inode},
          .complete = false};
}

}  // namespace

template <auto Method, int IfAbsent, typename... Arguments>
void Adapter::answer(fuse_req_t request, fuse_ino_t id, Arguments... arguments) {
  Adapter& adapter = adapter_of(request);
  try {
    Requester requester(request);
    const CancellationScope scope([&] { return requester.has_given_up(); });
    adapter.tree_.source().require_presence(adapter.tree_.settings().recheck_after);
    (adapter.*Method)(request, id, arguments...);
  } catch (const std::exception&) {
    reply_failure(request, IfAbsent);
  }
}

const fuse_lowlevel_ops& Adapter::operations() {
  // Without readdir, every listing brings attributes and saves a lookup per file. Without flush,
  // the kernel stops sending it.
  static constexpr fuse_lowlevel_ops kOperations{
      .init = [](void* adapter,
                 fuse_conn_info* connection) { static_cast<Adapter*>(adapter)->init(*connection); },
      .lookup = answer<&Adapter::lookup>,
      .forget =
          [](fuse_req_t request, fuse_ino_t id, uint64_t lookups) {
            adapter_of(request).nodes_.forget(id, lookups);
            fuse_reply_none(request);
          },
      .getattr = answer<&Adapter::getattr>,
      .readlink = answer<&Adapter::readlink>,
      .open = answer<&Adapter::open>,
      .read = answer<&Adapter::read>,
      .opendir = answer<&Adapter::opendir>,
      .releasedir =
          [](fuse_req_t request, fuse_ino_t /*id*/, fuse_file_info* file) {
            adapter_of(request).close_folder(file->fh);
            fuse_reply_err(request, 0);
          },
      .statfs = answer<&Adapter::statfs>,
      .getxattr = answer<&Adapter::getxattr>,
      .listxattr = answer<&Adapter::listxattr>,
      .forget_multi =
          [](fuse_req_t request, size_t count, fuse_forget_data* forgets) {
            for (const fuse_forget_data& forget : std::span(forgets, count)) {
              adapter_of(request).nodes_.forget(forget.ino, forget.nlookup);
            }
            fuse_reply_none(request);
          },
      // The C library takes ENOENT for the end of the listing, and the folder would look empty.
      .readdirplus = answer<&Adapter::readdirplus, ESTALE>,
  };
  return kOperations;
}

void Adapter::init(fuse_conn_info& connection) {
  // With allow_root the kernel lets everyone in, and libfuse turns the others away when they open.
  kernel_can_skip_open_ = (connection.capable & FUSE_CAP_NO_OPEN_SUPPORT) != 0 &&
                          tree_.settings().audience != Audience::kOwnerAndRoot;
  // A node's bytes never change, so the kernel need not ask whether they have.
  connection.want &= ~unsigned{FUSE_CAP_READDIRPLUS_AUTO | FUSE_CAP_AUTO_INVAL_DATA};
  // Requests are small, and are wanted in memory rather than in a pipe.
  connection.want &= ~unsigned{FUSE_CAP_SPLICE_READ};
  connection.want |= connection.capable & (FUSE_CAP_CACHE_SYMLINKS | FUSE_CAP_PARALLEL_DIROPS);
  on_ready_();
}

std::shared_ptr<Folder> Adapter::folder_at(fuse_ino_t id) const {
  std::shared_ptr<Folder> folder = nodes_.at(id).folder;
  if (!folder) {
    throw std::system_error(ENOTDIR, std::generic_category());
  }
  return folder;
}

Node Adapter::file_at(fuse_ino_t id) const {
  Node node = nodes_.at(id);
  if (!node.files) {
    throw std::system_error(EISDIR, std::generic_category());
  }
  return node;
}

std::shared_ptr<const Passage> Adapter::passage_to(fuse_ino_t id) const {
  return is_shared() ? nodes_.passage_to(id) : nullptr;
}

NodeTable::Id Adapter::remember(const std::shared_ptr<const Passage>& parent, const Entry& entry) {
  if (is_shared() && entry.node.folder) {
    return nodes_.remember(entry.node, std::make_shared<const Passage>(parent, entry.node.folder,
                                                                       entry.attributes.access()));
  }
  return nodes_.remember(entry.node);
}

void Adapter::require_passage(fuse_req_t request, fuse_ino_t id, const Access* opened) {
  if (!is_shared()) {
    return;
  }
  if (const std::shared_ptr<const Passage> passage = nodes_.passage_to(id)) {
    passage->require_as_open();
    return;
  }
  const Access now = tree_.root()->attributes().access();
  const uid_t user = fuse_req_ctx(request)->uid;
  const bool in_doubt = root_guard_.kernel_may_be_too_generous(now) ||
                        (opened != nullptr && is_narrower(now, *opened));
  if (in_doubt && user != 0 && user != now.owner) {
    throw std::system_error(EACCES, std::generic_category(),
                            "the source's rights have just changed");
  }
}

void Adapter::lookup(fuse_req_t request, fuse_ino_t parent, const char* name) {
  const std::shared_ptr<Folder> folder = folder_at(parent);
  const std::optional<Entry> entry = folder->find(name);
  // ripgrep and file managers look for .gitignore, .hidden and the like in every folder.
  const double trust = !entry && folder->never_holds(name) ? kTrustSecondsForNever : kTrustSeconds;
  require_passage(request, parent);
  if (entry && entry->node.files) {
    read_ahead_.looking_up(name);
  }
  const NodeTable::Id id = entry ? remember(passage_to(parent), *entry) : 0;
  const fuse_entry_param param =
      to_entry_param(id, entry ? entry->attributes : Attributes(), trust);
  if (fuse_reply_entry(request, &param) != 0) {
    nodes_.forget(id, 1);
  }
}

void Adapter::getattr(fuse_req_t request, fuse_ino_t id, fuse_file_info* /*file*/) {
  const Attributes attributes = nodes_.at(id).attributes();
  if (id == NodeTable::kRoot) {
    root_guard_.show(attributes.access());
  } else if (const std::shared_ptr<const Passage> passage = passage_to(id)) {
    passage->require_as_open();
  }
  const struct stat status = to_stat(attributes);
  fuse_reply_attr(request, &status, kTrustSeconds);
}

void Adapter::readlink(fuse_req_t request, fuse_ino_t id) {
  const Node link = file_at(id);
  fuse_reply_readlink(request, link.files->read(link.slot, 0, PATH_MAX).c_str());
}

void Adapter::open(fuse_req_t request, fuse_ino_t /*id*/, fuse_file_info* file) {
  if (kernel_can_skip_open_) {
    // From now on the kernel opens and closes files by itself, and keeps their pages.
    fuse_reply_err(request, ENOSYS);
  } else {
    file->keep_cache = 1;
    fuse_reply_open(request, file);
  }
}

void Adapter::read(fuse_req_t request, fuse_ino_t id, size_t length, off_t offset,
                   fuse_file_info* /*file*/) {
  const Node file = file_at(id);
  const std::string bytes = file.files->read(file.slot, static_cast<uint64_t>(offset), length);
  if (offset == 0) {
    read_ahead_.reading(fuse_req_ctx(request)->pid, id, file);
  }
  fuse_reply_buf(request, bytes.data(), bytes.size());
}

void Adapter::opendir(fuse_req_t request, fuse_ino_t id, fuse_file_info* file) {
  // Listing waits for the first read: a folder is often opened just to stand in it.
  const std::shared_ptr<Folder> folder = folder_at(id);
  const Attributes attributes = folder->attributes();
  // Told only at the listing, ripgrep 13 would try again for ever.
  folder->require_right_to_list();
  require_passage(request, id);
  {
    const std::scoped_lock lock(mutex_);
    file->fh = ++last_handle_;
    open_folders_[file->fh].attributes = attributes;
  }
  if (fuse_reply_open(request, file) != 0) {
    close_folder(file->fh);
  }
}

Adapter::OpenFolder Adapter::resume(pid_t reader, fuse_ino_t id, uint64_t handle, off_t offset) {
  std::unique_lock lock(mutex_);
  // Going back to the start asks for the folder as it is now.
  const OpenFolder& open = open_folders_.at(handle);
  if (offset == 0 || (!open.listing && open.ended_at != static_cast<uint64_t>(offset))) {
    lock.unlock();
    const std::shared_ptr<Folder> folder = folder_at(id);
    Readers::Expectation expected = read_ahead_.entering(reader);
    tree_.expect_listings_only(expected.listings_only);
    if (expected.is_lone_walk) {
      scout_.enter(id, folder, expected.wanted);
    } else if (!expected.wanted.is_empty()) {
      folder->prepare(expected.wanted);
    }
    std::shared_ptr<const Listing> listing = folder->list();
    expected.may_store = expected.may_store && listing->findings() != nullptr;
    lock.lock();
    open_folders_.at(handle).expected = expected;
    std::swap(open_folders_.at(handle).listing, listing);
  }
  return open_folders_.at(handle);
}

void Adapter::readdirplus(fuse_req_t request, fuse_ino_t id, size_t room, off_t offset,
                          fuse_file_info* file) {
  const OpenFolder folder = resume(fuse_req_ctx(request)->pid, id, file->fh, offset);
  const auto position = static_cast<uint64_t>(offset);
  const std::shared_ptr<const Passage> passage = passage_to(id);
  DirectoryReply reply(
      request, room, nodes_, [&](const Entry& entry) { return remember(passage, entry); },
      kTrustSeconds);
  if (!folder.listing) {
    reply.send();
    return;
  }
  if (position < 1) {
    reply.add(dot_entry(".", folder.attributes.inode), 1);
  }
  if (position < kDotEntries) {
    const std::shared_ptr<Folder> listed = folder_at(id);
    const std::string_view parent = folder_of(listed->path());
    reply.add(dot_entry("..", inode_of_path(parent == tree_.root()->path() ? "" : parent)),
              kDotEntries);
  }
  folder.listing->visit(
      std::max(position, kDotEntries) - kDotEntries,
      [&](const Entry& entry, uint64_t next) { return reply.add(entry, next + kDotEntries); });
  const Access opened = folder.attributes.access();
  require_passage(request, id, &opened);
  if (reply.is_empty()) {
    // A folder may lie open for months.
    const std::scoped_lock lock(mutex_);
    open_folders_.at(file->fh).listing = nullptr;
    open_folders_.at(file->fh).ended_at = position;
  }
  if (folder.expected.may_store && reply.last_file() != 0) {
    const std::scoped_lock lock(mutex_);
    open_folders_.at(file->fh).listed_file = reply.last_file();
  } else if (reply.is_empty() && folder.listed_file != 0) {
    // Only now does the kernel have the files of the answer before.
    read_ahead_.listed(folder.listed_file, folder.expected.wanted);
  }
  reply.send();
}

void Adapter::close_folder(uint64_t handle) {
  std::unique_lock lock(mutex_);
  const auto closed = open_folders_.extract(handle);
  lock.unlock();
}

void Adapter::statfs(fuse_req_t request, fuse_ino_t /*id*/) {
  // The view's own size is not known without decoding it all; the source's disk stands in.
  struct statvfs disk{};
  if (fstatvfs(tree_.source().descriptor(), &disk) != 0) {
    throw_last_error("examine the filesystem of", tree_.source().resolved_path());
  }
  disk.f_namemax = NAME_MAX;
  fuse_reply_statfs(request, &disk);
}

std::vector<Tree::Statistic> Adapter::statistics() const {
  std::vector<Tree::Statistic> all = tree_.statistics();
  all.emplace_back("kernel_lookups", nodes_.lookup_count());
  all.emplace_back("files_read_ahead", read_ahead_.files_stored());
  return all;
}

void Adapter::getxattr(fuse_req_t request, fuse_ino_t id, const char* name, size_t room) {
  const std::string_view wanted = name;
  if (id == NodeTable::kRoot && wanted.starts_with(kCounterPrefix)) {
    for (const auto& [counter, value] : statistics()) {
      if (wanted.substr(kCounterPrefix.size()) == counter) {
        reply_xattr(request, std::to_string(value), room);
        return;
      }
    }
  }
  // Told that there are no ACLs or security labels at all, `ls -l` stops asking for each file.
  fuse_reply_err(request, wanted.starts_with("user.") ? ENODATA : EOPNOTSUPP);
}

void Adapter::listxattr(fuse_req_t request, fuse_ino_t id, size_t room) {
  std::string names;
  if (id == NodeTable::kRoot) {
    for (const Tree::Statistic& counter : statistics()) {
      names.append(kCounterPrefix).append(counter.first) += '\0';
    }
  }
  reply_xattr(request, names, room);
}

}  // namespace relicfs
