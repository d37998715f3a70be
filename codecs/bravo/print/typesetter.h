#pragma once

#include <cstddef>

#include "codecs/bravo/paragraphs.h"
#include "codecs/bravo/user_cm.h"
#include "codecs/model/printout.h"
#include "codecs/xerox/widths.h"

namespace relicfs::bravo {

// All that a document's pages are made from. Taking the text apart again costs less than keeping
// the parts.
struct Materials {
  FileText file;
  UserSettings settings;
  bool is_smalltalk = false;
  xerox::WidthsFile widths;
};

class PageTypesetter final : public Typesetter {
 public:
  PageTypesetter(Materials materials, bool may_pass_limits);

  Printout typeset() const override;
  bool may_warn() const override { return may_pass_limits_; }
  size_t heap_bytes() const override;

 private:
  Materials materials_;
  bool may_pass_limits_;
};

}  // namespace relicfs::bravo
