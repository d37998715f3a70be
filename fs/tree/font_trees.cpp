#include "fs/tree/font_trees.h"

#include <spdlog/spdlog.h>
#include <xxhash.h>

#include <array>

#include "codecs/support/errors.h"
#include "codecs/support/utf8.h"
#include "fs/contents/source_facts.h"

namespace relicfs {
namespace {

// Of the cache, for all paths together.
constexpr size_t kFontsShareOfCache = 8;

// The bytes of a recognised file, by way of its folder.
class OriginalSource final : public Source {
 public:
  explicit OriginalSource(Folder& folder) {
    const std::optional<Entry> original = folder.find(kOriginalName);
    if (!original) {
      throw SourceChanged();
    }
    node_ = original->node;
    size_ = original->attributes.size;
  }

  uint64_t size() const override { return size_; }
  void read_into(uint64_t offset, std::span<char> out) const override {
    node_.files->read(node_.slot, offset, out.size()).copy(out.data(), out.size());
  }

 private:
  Node node_;
  uint64_t size_ = 0;
};

// Goes through a tree breadth first, which finds the nearest files first.
class FontSearch {
 public:
  explicit FontSearch(std::string_view format) : format_(format) {}

  void run(const std::shared_ptr<Folder>& root) {
    waiting_.push_back({root, root->attributes()});
    for (; !waiting_.empty(); waiting_.pop_front()) {
      throw_if_cancelled();
      try {
        enter(waiting_.front());
      } catch (const std::system_error& error) {
        // Any other failure may pass, and must not be taken for the absence of a font.
        if (error.code() != std::errc::permission_denied) {
          throw;
        }
        spdlog::debug("{}", utf8::printable(error.what()));
      }
    }
  }

  FileCatalogue catalogue;
  std::vector<Node> visited;

 private:
  struct Waiting {
    std::shared_ptr<Folder> folder;
    Attributes attributes;
    std::vector<Access> guards;
  };

  void add(const Waiting& font) {
    const Attributes& seen = font.attributes;
    std::vector<Access> guards = font.guards;
    guards.push_back(seen.access());
    uint64_t& fingerprint = catalogue.sighting.fingerprint;
    const std::array<uint64_t, 3> version = {
        seen.inode, static_cast<uint64_t>(seen.changed.seconds), seen.changed.nanoseconds};
    fingerprint = XXH3_64bits_withSeed(version.data(), sizeof version, fingerprint);
    fingerprint = XXH3_64bits_withSeed(guards.data(), guards.size() * sizeof(Access), fingerprint);
    catalogue.sighting.changed = std::max(catalogue.sighting.changed, seen.changed);
    catalogue.files.push_back(
        {[folder = font.folder] { return std::make_shared<const OriginalSource>(*folder); },
         std::move(guards)});
  }

  void enter(const Waiting& place) {
    const std::shared_ptr<const Listing> listing = place.folder->list();
    if (listing->findings() != nullptr && listing->findings()->format == format_) {
      add(place);  // the path names one font
      return;
    }
    catalogue.sighting.changed = std::max(catalogue.sighting.changed, place.attributes.changed);
    std::vector<Access> guards = place.guards;
    guards.push_back(as_passage(place.attributes.access()));
    listing->visit(0, [&](const Entry& entry, uint64_t /*next*/) {
      visited.push_back(entry.node);
      if (entry.format != nullptr && entry.format->name == format_) {
        add({entry.node.folder, entry.attributes, guards});
      } else if (entry.node.folder && (entry.format == nullptr || entry.format->holds_files)) {
        waiting_.push_back({entry.node.folder, entry.attributes, guards});
      }
      return true;
    });
  }

  std::string_view format_;
  std::deque<Waiting> waiting_;
};

}  // namespace

FontTrees::FontTrees(const Settings& settings, const std::shared_ptr<Scratch>& spill_file) {
  for (const std::string& path : settings.fonts) {
    places_.emplace_back(
        path,
        Settings{.cache_bytes = settings.cache_bytes / kFontsShareOfCache / settings.fonts.size(),
                 .views = Views("original"),
                 .heed_acls = settings.heed_acls,
                 .recheck_after = settings.recheck_after},
        spill_file);
  }
}

std::shared_ptr<const FileCatalogue> FontTrees::catalogue(size_t path, std::string_view format) {
  Place& place = places_.at(path);
  return place.catalogue.get(format, place.tree.settings().recheck_after, [&] {
    FontSearch search(format);
    search.run(place.tree.root());
    place.visited = std::move(search.visited);
    return std::move(search.catalogue);
  });
}

}  // namespace relicfs
