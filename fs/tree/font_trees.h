#pragma once

#include <deque>

#include "fs/tree/recent_catalogue.h"
#include "fs/tree/tree.h"

namespace relicfs {

// Each path of the `fonts` setting as a tree of its own, so that folders, disks and archives are
// searched alike. Nothing is read until a document needs a font that is not nearer.
class FontTrees final : public FontPaths {
 public:
  FontTrees(const Settings& settings, const std::shared_ptr<Scratch>& spill_file);

  size_t count() const override { return places_.size(); }
  std::shared_ptr<const FileCatalogue> catalogue(size_t path, std::string_view format) override;
  Tree& tree(size_t path) { return places_.at(path).tree; }

 private:
  struct Place {
    Place(const std::string& path, const Settings& settings,
          const std::shared_ptr<Scratch>& spill_file)
        : tree(path, settings, spill_file) {}

    Tree tree;
    // Keeps the nodes of the last search, so that the next does not recognise every file again.
    std::vector<Node> visited;
    RecentCatalogue catalogue;
  };

  std::deque<Place> places_;
};

}  // namespace relicfs
