#pragma once

#include <cstddef>
#include <vector>

#include "codecs/model/image.h"
#include "codecs/model/report.h"
#include "codecs/press/fonts.h"
#include "codecs/press/paper.h"
#include "codecs/press/structure.h"

namespace relicfs::press {

// What the entities of one file share.
struct PrintJob {
  FontShelf& fonts;
  Report& report;
  std::vector<Image> pictures;
  ImageAllowance allowance;
  // From 1, for messages.
  size_t page = 0;
  // What has been drawn so far. Each step of an outline counts as a mark.
  size_t marks = 0;
  size_t glyphs = 0;
  // Entities may share data, so a small file could otherwise make a vast document.
  size_t data_bytes_left = 0;

  bool is_spent() const {
    return marks > Printout::kMostMarks || glyphs > Printout::kMostGlyphs || data_bytes_left == 0;
  }
};

// Runs the entity's commands, until they end or the job is spent. Damage goes into the report.
void draw_entity(const Entity& entity, PrintJob& job, Paper& paper);

}  // namespace relicfs::press
