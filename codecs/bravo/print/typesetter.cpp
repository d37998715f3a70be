#include "codecs/bravo/print/typesetter.h"

#include <utility>

#include "codecs/bravo/print/pages.h"
#include "codecs/support/footprint.h"

namespace relicfs::bravo {

PageTypesetter::PageTypesetter(Materials materials, bool may_pass_limits)
    : materials_(std::move(materials)), may_pass_limits_(may_pass_limits) {}

Printout PageTypesetter::typeset() const {
  return print_pages(Manuscript(materials_.file, materials_.settings, materials_.is_smalltalk),
                     materials_.widths);
}

size_t PageTypesetter::heap_bytes() const {
  return footprint(materials_);
}

}  // namespace relicfs::bravo
