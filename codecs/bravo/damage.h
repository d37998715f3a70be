#pragma once

#include <span>

#include "codecs/bravo/paragraphs.h"
#include "codecs/model/report.h"

namespace relicfs::bravo {

// Warns of all that is lost or in doubt.
void report_damage(const FileText& file, std::span<const StoredParagraph> paragraphs,
                   Report& report);

}  // namespace relicfs::bravo
