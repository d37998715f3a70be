#include "fs/contents/file_catalogue.h"

#include <algorithm>

namespace relicfs {

bool search_catalogue(const FileCatalogue::Supplier& supplier, const Neighbours::Found& found,
                      std::string_view what, Provenance& provenance) {
  const std::shared_ptr<const FileCatalogue> catalogue = supplier();
  provenance.consult(what, catalogue->sighting,
                     [supplier](std::string_view) { return supplier()->sighting; });
  return std::ranges::any_of(catalogue->files, [&](const FileCatalogue::File& file) {
    for (const Access& guard : file.guards) {
      provenance.restrict_to(guard);
    }
    return found(*file.open());
  });
}

}  // namespace relicfs
