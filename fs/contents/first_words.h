#pragma once

// How a document begins, on one short line.

#include <string>

#include "codecs/format.h"

namespace relicfs {

// Empty unless the model is a document or a printout.
std::string first_words_of(const Decoded& decoded);

}  // namespace relicfs
